import { add, cross, dot, length, lerp, mean, normalize, pointAt, scale, subtract, type Vec3 } from '../../math/vec3';
import type { Polygons } from '../types';
import { adjacencyOf } from './adjacency';
import { arrivingSide, type Fan } from './fans';
import { faceNormal } from './queries';

/** A mitre at a needle-sharp corner grows no longer than this many widths. */
const LONGEST_MITRE = 4;

export function sideVector(polygons: Polygons, side: number): Vec3 {
  const { points, corners } = polygons;
  return subtract(pointAt(points, adjacencyOf(polygons).head(side)), pointAt(points, corners[side]));
}

export function edgeMiddle({ points }: Polygons, [a, b]: readonly number[]): Vec3 {
  return lerp(pointAt(points, a), pointAt(points, b), 0.5);
}

export function cornerNormal(polygons: Polygons, corner: number): Vec3 {
  return faceNormal(polygons, adjacencyOf(polygons).cornerFace[corner]);
}

/** The unit vector from a side into its face. */
export function inward(polygons: Polygons, side: number): Vec3 {
  return normalize(cross(cornerNormal(polygons, side), sideVector(polygons, side)));
}

/** The step that advances by one along each of the unit vectors, as nearly as one step can. */
export function mitre(directions: readonly Vec3[]): Vec3 {
  const distinct: Vec3[] = [];
  for (const direction of directions) {
    if (length(direction) > 0 && distinct.every((known) => dot(known, direction) < 1 - 1e-9)) distinct.push(direction);
  }
  if (distinct.length === 0) return [0, 0, 0];
  const middle = mean(distinct);
  return scale(normalize(middle), Math.min(1 / length(middle), LONGEST_MITRE));
}

/** The step that lifts a vertex by one above the faces of these corners. */
export function liftStep(polygons: Polygons, corners: readonly number[]): Vec3 {
  return mitre(corners.map((corner) => cornerNormal(polygons, corner)));
}

/** The step along an edge that takes its vertex one away from each of the `borders`, on average. */
export function railStep(polygons: Polygons, rail: Vec3, borders: readonly number[]): Vec3 {
  const along = normalize(rail);
  const sines = borders.map((border) => length(cross(along, normalize(sideVector(polygons, border)))));
  return scale(along, Math.min(sines.length / sines.reduce((a, b) => a + b), LONGEST_MITRE));
}

/** The step that takes a vertex into an open fan, one away from both its borders. With one inner edge, it runs on that. */
export function insetStep(polygons: Polygons, fan: Fan): Vec3 {
  const borders = [fan.corners[0], arrivingSide(adjacencyOf(polygons), fan)];
  if (fan.corners.length === 2) return railStep(polygons, sideVector(polygons, fan.corners[1]), borders);
  return mitre(borders.map((border) => inward(polygons, border)));
}

/** How far these corners can follow their steps before a side shrinks to nothing. */
export function largestTravel(polygons: Polygons, steps: ReadonlyMap<number, Vec3>): number {
  const adjacency = adjacencyOf(polygons);
  const stepAt = (corner: number): Vec3 => steps.get(corner) ?? [0, 0, 0];
  let largest = Infinity;
  for (const corner of steps.keys()) {
    for (const side of [corner, adjacency.previous(corner)]) {
      const along = sideVector(polygons, side);
      const closing = dot(subtract(stepAt(side), stepAt(adjacency.next(side))), normalize(along));
      if (closing > 1e-9) largest = Math.min(largest, length(along) / closing);
    }
  }
  return largest;
}

/** The direction in which these vectors point on the whole; the first of them where they cancel out. */
export function commonDirection(vectors: readonly Vec3[]): Vec3 {
  const sum = vectors.reduce(add, [0, 0, 0]);
  return length(sum) > 1e-3 * vectors.length ? normalize(sum) : (vectors.find((v) => length(v) > 0) ?? [0, 0, 1]);
}
