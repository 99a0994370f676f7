// A groove or a collar that goes all the way round parts a cylinder in two. Its neighbours never cross when they are
// extended, so the ring between it and the cylinder is added or taken away instead, which makes them one face again.

import { planeFromNormal } from '../../math/plane';
import { addScaled, cross, dot, length, scale, subtract, type Vec3 } from '../../math/vec3';
import { untrimmedFace } from '../../shell/construct/faces';
import { joinShell, openEdges, widestGap } from '../../shell/join/join-faces';
import { orientedShell } from '../../shell/join/split-into-shells';
import { extrudeCurve } from '../../spline/construct/extrude';
import { circleCurve } from '../../spline/curve/primitives';
import type { Body } from '../body';
import { innerSample } from '../containment';
import { booleanOf } from '../operations/boolean';
import type { FaceEdit } from './change-faces';
import { inOrderOf, type Edited } from './edit';
import type { Adjacency, FaceGraph } from './face-graph';
import { cylinderOf, fromAxis } from './features';

/** The flank of a band leans by at most this sine. */
const SQUARE = 1e-4;

interface Band {
  ring: Body;
  isGroove: boolean;
}

/** There is a result only if all the faces are grooves, or all are collars. A groove's floor stands for all of it. */
export async function levelBands(
  { graph, tolerance, progress }: FaceEdit,
  faces: ReadonlySet<number>,
): Promise<Edited | undefined> {
  const bands: Band[] = [];
  for (const group of graph.groupsOf(faces)) {
    const label = `ring ${bands.length + 1}`;
    const picked = bandOf(graph, group, tolerance, label);
    const withFlanks = graph.spread(group, ({ other }) => graph.surfaceOf(other).type !== 'cylinder');
    const band = picked ?? bandOf(graph, withFlanks, tolerance, label);
    if (!band || !(picked ?? band.isGroove) || bands.some(({ isGroove }) => isGroove !== band.isGroove))
      return undefined;
    bands.push(band);
  }
  const solids = await booleanOf(
    bands[0].isGroove ? 'union' : 'difference',
    [{ name: 'the solid', ...graph.shell }],
    bands.map(({ ring }) => ring),
    progress,
  );
  return { shells: solids.map((solid) => inOrderOf(graph, solid)), deviation: 0 };
}

/** The faces must end in two circles on one cylinder, which carries on from them on both sides. */
function bandOf(graph: FaceGraph, faces: ReadonlySet<number>, tolerance: number, label: string): Band | undefined {
  const boundary = graph.boundaryOf(faces);
  const cylinder = boundary.length > 1 ? cylinderOf(graph, boundary[0].other) : undefined;
  if (!cylinder || boundary.some(({ other }) => cylinderOf(graph, other)?.isHole !== cylinder.isHole)) return undefined;
  const { axis, radius, isHole } = cylinder;
  const points = boundary.flatMap(({ samples }) => samples.map(({ point }) => point));
  const heightOf = (point: Vec3): number => dot(subtract(point, axis.origin), axis.direction);
  const heights = points.map(heightOf);
  const [low, high] = [Math.min(...heights), Math.max(...heights)];
  const isOnCircles = points.every(
    (point, i) =>
      Math.abs(length(fromAxis(axis, point)) - radius) <= tolerance &&
      Math.min(heights[i] - low, high - heights[i]) <= tolerance,
  );
  if (!isOnCircles || high - low <= 2 * tolerance || openEdges(graph.joined).length > 0) return undefined;
  const isBeyond = ({ other }: Adjacency): boolean => {
    const height = heightOf(innerSample(graph.faces[other]).point);
    return height < low || height > high;
  };
  const isRoundOrSquare = (face: number): boolean =>
    !graph.isFlat(face) || length(cross(innerSample(graph.faces[face]).normal, axis.direction)) < SQUARE;
  // Otherwise all of a drilled block, or the inside of a box, would pass for a groove in its holes.
  if (!boundary.every(isBeyond) || ![...faces].every(isRoundOrSquare)) return undefined;
  const own = [...faces].map((face) => graph.faces[face]);
  const rises = own.map((face) => length(fromAxis(axis, innerSample(face).point)) - radius);
  const isWider = rises.some((rise) => rise > tolerance);
  if (isWider === rises.some((rise) => rise < -tolerance)) return undefined;

  const seam = fromAxis(axis, graph.joined.vertices[boundary[0].edge.start]);
  const base = planeFromNormal(addScaled(axis.origin, axis.direction, low), axis.direction, seam);
  const tube = untrimmedFace(extrudeCurve(circleCurve(base, radius), scale(axis.direction, high - low)));
  const joinTolerance = tolerance + 2 * widestGap(graph.joined);
  const joined = joinShell({ faces: [...own, { ...tube, id: 'tube' }], joinTolerance });
  if (openEdges(joined).length > 0) return undefined;
  return { ring: { name: 'the ring', label, ...orientedShell(joined) }, isGroove: isWider === isHole };
}
