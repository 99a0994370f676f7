// Where a flat face sinks into a bump, or rises in a hollow, its neighbours only shrink. The result is then the solid
// without, or with, a slab, however many corners and small faces that swallows.

import { boxOfPoints } from '../../math/box';
import { planeToWorld, worldToPlane } from '../../math/plane';
import { dot } from '../../math/vec3';
import { untrimmedFace } from '../../shell/construct/faces';
import { originOf } from '../../shell/face-ids';
import { nameWithSources, sourcesOf } from '../../shell/face-sources';
import { openEdges } from '../../shell/join/join-faces';
import { nameFaces } from '../../shell/name-faces';
import type { Face } from '../../shell/types';
import { planeOf } from '../../spline/surface/plane-of';
import { boxSurfaces } from '../../spline/surface/primitives';
import type { Progress } from '../body';
import { contains, innerSample } from '../containment';
import { booleanOf } from '../operations/boolean';
import { inOrderOf, sharpened, type Edited } from './edit';
import { FaceGraph, type Adjacency } from './face-graph';

/** How far the slab reaches past the face, in distances. That is enough for neighbours at 10°. */
const MARGIN = 6;
/** It starts this fraction of the distance behind the face, so that the two do not coincide. */
const OVERLAP = 0.1;
/** Places round the slab, as fractions of its width and depth. */
const RIM = [0, 0.25, 0.5, 0.75].flatMap((t) => [
  [t, 0],
  [1, t],
  [1 - t, 1],
  [0, 1 - t],
]);
const LABEL = 'slab';

/** There is no result if any side of the slab but its far one would show. */
export async function cutSlab(
  graph: FaceGraph,
  index: number,
  distance: number,
  progress?: Progress,
): Promise<Edited | undefined> {
  const face = graph.faces[index];
  const plane = planeOf(face.surface, face.reversed ? -1 : 1);
  if (!plane || openEdges(graph.joined).length > 0) return undefined;
  const shrinks = ({ isSmooth, isConvex, other }: Adjacency): boolean =>
    isSmooth
      ? !graph.isFlat(other) && worldToPlane(plane, innerSample(graph.faces[other]).point)[2] * distance > 0
      : isConvex !== distance > 0;
  if (!graph.around(index).every(shrinks)) return undefined;
  const outline = graph
    .around(index)
    .flatMap(({ samples }) => samples.flatMap(({ point }) => worldToPlane(plane, point)));
  const { min, max } = boxOfPoints(outline);
  const margin = MARGIN * Math.abs(distance) + 0.1 * Math.max(max[0] - min[0], max[1] - min[1]);
  const corner = planeToWorld(plane, [min[0] - margin, min[1] - margin, Math.min(distance, -OVERLAP * distance)]);
  const [width, depth] = [0, 1].map((axis) => max[axis] - min[axis] + 2 * margin);
  // A boolean takes seconds, so first look whether the slab's sides would show.
  const showsAt = ([x, y]: number[]): boolean => {
    const point = planeToWorld(plane, [min[0] - margin + x * width, min[1] - margin + y * depth, 0.9 * distance]);
    return contains(graph.faces, point) !== distance > 0;
  };
  if (RIM.some(showsAt)) return undefined;
  const sides = boxSurfaces({ ...plane, origin: corner }, [width, depth, (1 + OVERLAP) * Math.abs(distance)]);
  const faces = sides.map(untrimmedFace).map((side): Face => {
    const isLid = dot(innerSample(side).normal, plane.normal) * Math.sign(distance) > 0.5;
    return { ...side, id: isLid ? 'lid' : 'side' };
  });
  const tool = { name: 'the slab', label: LABEL, faces };
  const solids = await booleanOf(
    distance > 0 ? 'union' : 'difference',
    [{ name: 'the solid', ...graph.shell }],
    [tool],
    progress,
  );
  const own = solids
    .flatMap((solid) => solid.faces)
    .filter((each) => [...sourcesOf(each)].some((name) => name.startsWith(`${LABEL}/`)));
  if (solids.length > 1 || own.length !== 1 || originOf(own[0].id ?? '') !== `${LABEL}/lid`) return undefined;
  const names = solids[0].faces.map((each) => ({
    name: each === own[0] ? nameWithSources(face, sourcesOf(face)) : each,
    rank: 0,
  }));
  return {
    shells: [inOrderOf(graph, new FaceGraph(nameFaces(solids[0], names)).shell)],
    deviation: 0,
    warnings: sharpened(graph.around(index).filter(({ isSmooth }) => isSmooth)),
  };
}
