import { ModelError } from '../../errors/model-error';
import { lerp, pointAt, type Vec3 } from '../../math/vec3';
import type { Cage, Polygons } from '../types';
import { adjacencyOf, type Adjacency } from './adjacency';
import { fansAt } from './fans';
import type { Changes } from './types';

/** More than two faces meet on the side's edge, or two that disagree on the outside. */
const isFaulty = (adjacency: Adjacency, side: number): boolean => !adjacency.isOpen(side) && adjacency.twin(side) < 0;

function hasFaultyEdge(adjacency: Adjacency, vertex: number): boolean {
  return adjacency.cornersAt(vertex).some((c) => isFaulty(adjacency, c) || isFaulty(adjacency, adjacency.previous(c)));
}

function repeatsInFace(adjacency: Adjacency, vertex: number): boolean {
  const corners = adjacency.cornersAt(vertex);
  return corners.some((corner, i) => i > 0 && adjacency.cornerFace[corner] === adjacency.cornerFace[corners[i - 1]]);
}

/** Faults that a file brought along are let through, so that such cages can be edited and mended. */
export function refuseNewFaults(
  source: Cage,
  { points, origins }: Changes,
  after: Adjacency,
  touched: Set<number>,
): void {
  const before = adjacencyOf(source);
  const wasFaulty = (vertex: number): boolean => {
    const origin = origins.get(vertex) ?? vertex;
    return hasFaultyEdge(before, origin) || repeatsInFace(before, origin);
  };
  const branching: Vec3[] = [];
  const opposed: Vec3[] = [];
  const repeated: Vec3[] = [];
  for (const vertex of touched) {
    if (repeatsInFace(after, vertex) && !wasFaulty(vertex)) repeated.push(pointAt(points, vertex));
    for (const side of after.cornersAt(vertex)) {
      if (!isFaulty(after, side) || wasFaulty(vertex) || wasFaulty(after.head(side))) continue;
      const places = after.sidesOn(after.edge(side)).length > 2 ? branching : opposed;
      places.push(lerp(pointAt(points, vertex), pointAt(points, after.head(side)), 0.5));
    }
  }
  if (repeated.length > 0) throw new ModelError('That would make a face touch itself.', repeated);
  if (branching.length > 0) throw new ModelError('That would put more than two faces on one edge.', branching);
  if (opposed.length > 0) {
    throw new ModelError('That would join faces whose outsides point opposite ways. Flip one part first.', opposed);
  }
}

/**
 * Where fans touch in one vertex only, each gets its own. Borders that were welded stay together,
 * since a seam is often closed one pair of vertices at a time.
 */
export function separatePinches(
  polygons: Polygons,
  adjacency: Adjacency,
  touched: Set<number>,
  welded: Set<number>,
): Polygons {
  const points = polygons.points.slice();
  const corners = polygons.corners.slice();
  for (const vertex of touched) {
    const fans = fansAt(adjacency, vertex);
    if (fans.length < 2 || hasFaultyEdge(adjacency, vertex) || repeatsInFace(adjacency, vertex)) continue;
    if (welded.has(vertex)) {
      if (fans.every((fan) => !fan.closed)) continue;
      throw new ModelError('That would pinch the surface in a single point. Weld neighbours or border vertices.', [
        pointAt(points, vertex),
      ]);
    }
    for (const fan of fans.slice(1)) {
      const copy = points.push(...pointAt(points, vertex)) / 3 - 1;
      for (const corner of fan.corners) corners[corner] = copy;
    }
  }
  return { ...polygons, points, corners };
}
