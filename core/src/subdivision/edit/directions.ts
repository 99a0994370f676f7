import { add, cross, length, lerp, normalize, pointAt, subtract, type Vec3 } from '../../math/vec3';
import type { Polygons } from '../types';
import { adjacencyOf } from './adjacency';
import { mitre } from './mitre';
import { faceNormal } from './queries';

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

/** The step that lifts a vertex by one above the faces of these corners. */
export function liftStep(polygons: Polygons, corners: readonly number[]): Vec3 {
  return mitre(corners.map((corner) => cornerNormal(polygons, corner)));
}

/** The direction in which these vectors point on the whole; the first of them where they cancel out. */
export function commonDirection(vectors: readonly Vec3[]): Vec3 {
  const sum = vectors.reduce(add, [0, 0, 0]);
  return length(sum) > 1e-3 * vectors.length ? normalize(sum) : (vectors.find((v) => length(v) > 0) ?? [0, 0, 1]);
}
