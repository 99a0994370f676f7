import { worldToPlane } from '../../math/plane';
import { groupNearby } from '../../math/point-tree';
import { distance, pointAt } from '../../math/vec3';
import { fitPlane } from '../../shell/fill/planar-faces';
import { lineCurve } from '../../spline/curve/primitives';
import type { PolygonTopology } from './polygon-topology';

/** Groups of vertices on open edges that nearly meet. None is wider than a third of a typical open edge. */
export function nearVertices({ adjacency, open }: PolygonTopology, points: number[], within: number): number[][] {
  if (open.length === 0) return [];
  const edges = open.map((side) => adjacency.edge(side));
  const lengths = edges.map(([a, b]) => distance(pointAt(points, a), pointAt(points, b))).sort((a, b) => a - b);
  const radius = Math.min(within, lengths[lengths.length >> 1] / 3);
  return groupNearby(points, [...new Set(edges.flat())], radius).filter((group) => group.length > 1);
}

/** The sides of an opening, head to tail, if it is one flat loop and its part is not flat with it. */
export function flatRing(
  { adjacency }: PolygonTopology,
  points: number[],
  opening: number[],
  part: number[],
  tolerance: number,
): number[] | undefined {
  const leaving = new Map(opening.map((side) => [adjacency.corners[side], side]));
  if (leaving.size < Math.max(3, opening.length)) return undefined;
  const ring = [opening[0]];
  while (ring.length <= opening.length) {
    const next = leaving.get(adjacency.head(ring[ring.length - 1]));
    if (next === undefined) return undefined;
    ring.push(next);
  }
  if (ring.pop() !== opening[0]) return undefined;
  const { plane, deviation, area } = fitPlane(
    ring.map((side) => lineCurve(pointAt(points, adjacency.corners[side]), pointAt(points, adjacency.head(side)))),
  );
  const isOffPlane = (corner: number): boolean =>
    Math.abs(worldToPlane(plane, pointAt(points, adjacency.corners[corner]))[2]) > tolerance;
  const isFlat = deviation <= tolerance && area > tolerance ** 2;
  return isFlat && part.some((face) => adjacency.cornersOf(face).some(isOffPlane)) ? ring : undefined;
}
