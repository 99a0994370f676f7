// Moving a flat face between parallel or new walls adds or takes away the prism that it sweeps. A boolean with that prism
// is right even where the face passes holes and other faces on its way.

import { transformPoints, translation } from '../../math/affine';
import { planeFromNormal, worldToPlane } from '../../math/plane';
import { dot, length, normalize, scale, unpackPoints, type Vec3 } from '../../math/vec3';
import { faceBounds } from '../../shell/bounds';
import { untrimmedFace } from '../../shell/construct/faces';
import { nameJoint } from '../../shell/derived-names';
import { stretchCurve } from '../../shell/edges';
import { faceLoops } from '../../shell/face';
import { boundedName, originOf } from '../../shell/face-ids';
import { nameWithSources, sourcesOf } from '../../shell/face-sources';
import { joinShell, openEdges } from '../../shell/join/join-faces';
import { orientedShell } from '../../shell/join/split-into-shells';
import { nameFaces } from '../../shell/name-faces';
import type { Face, Shell } from '../../shell/types';
import { extrudeCurve } from '../../spline/construct/extrude';
import type { Body, Progress } from '../body';
import { innerSample } from '../containment';
import { booleanOf } from '../operations/boolean';
import { inOrderOf, newWallsAlong, type Edited } from './edit';
import type { Adjacency, FaceGraph } from './face-graph';

/** A wall leans by at most this sine. */
const PARALLEL = 1e-4;
/** As a sine. A new wall that came closer to its neighbour would leave a sliver or a slit. */
const MIN_CLEARANCE = 0.08;
const LABEL = 'sweep';

export const isParallel = ({ samples }: Adjacency, direction: Vec3): boolean =>
  samples.every(({ otherNormal }) => Math.abs(dot(otherNormal, direction)) <= PARALLEL);

export const isPlain = (graph: FaceGraph, face: number): boolean =>
  ['plane', 'cylinder', 'cone'].includes(graph.surfaceOf(face).type);

/** The neighbour falls away behind the face as that goes, or leans well away from where a new wall would stand. */
export const hasRoomForWall = (edge: Adjacency, isOutwards: boolean): boolean =>
  edge.samples.every(({ normal, otherNormal }) => dot(normal, otherNormal) > MIN_CLEARANCE) ||
  edge.isConvex === isOutwards;

/**
 * There is a result only if the faces are flat and face one way, and each neighbour is a parallel wall, or is a plane,
 * cylinder or cone that leaves room for a new wall. Open CASCADE can take minutes where the prism only touches others.
 */
export async function sweepFaces(
  graph: FaceGraph,
  picked: ReadonlySet<number>,
  offset: Vec3,
  tolerance: number,
  progress?: Progress,
): Promise<Edited | undefined> {
  const normals = [...picked].map((face) => innerSample(graph.faces[face]).normal);
  const [direction, boundary] = [normalize(offset), graph.boundaryOf(picked)];
  const slope = dot(normals[0], direction);
  const isFlat = [...picked].every((face, i) => graph.isFlat(face) && dot(normals[i], normals[0]) > 1 - 1e-9);
  if (!isFlat || Math.abs(slope) < PARALLEL || openEdges(graph.joined).length > 0) return undefined;
  const kept = boundary.filter((adjacency) => !isPassed(graph, picked, adjacency, offset, normals[0]));
  const walled = kept.filter((adjacency) => !isParallel(adjacency, direction));
  if (!walled.every((adjacency) => isPlain(graph, adjacency.other) && hasRoomForWall(adjacency, slope > 0)))
    return undefined;

  const passed = boundary.filter((adjacency) => !kept.includes(adjacency));
  const tools = [...picked].map((face): Body => ({
    name: 'the swept face',
    label: LABEL,
    ...prism(graph, face, offset, passed, tolerance),
  }));
  const solids = await booleanOf(
    slope > 0 ? 'union' : 'difference',
    [{ name: 'the solid', ...graph.shell }],
    tools,
    progress,
  );
  // Between leaning neighbours, the prism would leave their ends behind as loose pieces.
  if (solids.length > 1 && walled.some(({ isSmooth }) => !isSmooth)) return undefined;
  return {
    shells: solids.map((solid) => inOrderOf(graph, withPickedNames(graph, picked, solid))),
    deviation: 0,
    warnings: newWallsAlong(graph, walled),
  };
}

/** Whether the edge is the rim of a pocket or a boss that lies wholly within the sweep, and so goes. */
function isPassed(graph: FaceGraph, picked: ReadonlySet<number>, rim: Adjacency, offset: Vec3, normal: Vec3): boolean {
  if (!rim.loop.hole) return false;
  const feature = graph.spread([rim.other], ({ other }) => !picked.has(other));
  if (graph.boundaryOf(feature).some(({ otherLoop }) => !otherLoop.hole)) return false;
  const frame = planeFromNormal(rim.middle, scale(normal, Math.sign(dot(normal, offset))));
  const local = [...feature].map((index): Face => {
    const { surface, ...face } = graph.faces[index];
    const points = unpackPoints(surface.points).flatMap((point) => worldToPlane(frame, point));
    return { ...face, surface: { ...surface, points } };
  });
  const [{ min, max }, slack] = [faceBounds(local), 1e-6 * length(offset)];
  return min[2] >= -slack && max[2] <= dot(offset, frame.normal) + slack;
}

function prism(graph: FaceGraph, index: number, offset: Vec3, passed: readonly Adjacency[], tolerance: number): Shell {
  const face = graph.faces[index];
  const filled = new Set(passed.flatMap((rim) => (rim.face === index ? rim.loop.index : [])));
  const base: Face = { id: 'base', surface: face.surface, loops: faceLoops(face).filter((_, i) => !filled.has(i)) };
  const moved = { ...face.surface, points: transformPoints(translation(offset), face.surface.points) };
  const walls = graph
    .around(index)
    .filter(({ loop }) => !filled.has(loop.index))
    .map(({ use, other, middle }) => ({
      ...untrimmedFace(extrudeCurve(stretchCurve(face, use), offset)),
      ...nameJoint('wall', [face, graph.faces[other]], [middle]),
    }));
  const faces = [base, { ...base, id: lidName(index), surface: moved }, ...walls];
  const gap = Math.max(...graph.around(index).map(({ edge }) => edge.gap));
  return orientedShell(joinShell({ faces, joinTolerance: Math.min(tolerance + 2 * gap, length(offset) / 4) }));
}

const lidName = (face: number): string => `lid ${face}`;

function withPickedNames(graph: FaceGraph, picked: ReadonlySet<number>, solid: Shell): Shell {
  const lids = new Map([...picked].map((face) => [boundedName(`${LABEL}/${lidName(face)}`), graph.faces[face]]));
  const names = solid.faces.map((face) => {
    const old = lids.get(originOf(face.id ?? ''));
    return { name: old ? nameWithSources(old, sourcesOf(old)) : face, rank: 0 };
  });
  return nameFaces(solid, names);
}
