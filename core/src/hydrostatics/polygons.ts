import { cross, lerp, pointAt, subtract, type Vec3 } from '../math/vec3';
import type { IndexedTriangles } from '../mesh/weld';

export function cornersOf({ positions, triangles }: IndexedTriangles, triangle: number): Vec3[] {
  return [0, 1, 2].map((corner) => pointAt(positions, triangles[3 * triangle + corner]));
}

/** The normal, as long as twice the triangle's area. */
export const areaVector = ([a, b, c]: Vec3[]): Vec3 => cross(subtract(b, a), subtract(c, a));

/** The part of a convex polygon where the heights, one for each corner, are not above 0. */
export function partBelow(polygon: Vec3[], heights: number[]): Vec3[] {
  const part: Vec3[] = [];
  polygon.forEach((point, i) => {
    const next = (i + 1) % polygon.length;
    if (heights[i] <= 0) part.push(point);
    if (heights[i] * heights[next] >= 0) return;
    // Always from the lower end, so that both polygons on an edge get the very same point.
    const [low, high] = heights[i] < 0 ? [i, next] : [next, i];
    part.push(lerp(polygon[low], polygon[high], heights[low] / (heights[low] - heights[high])));
  });
  return part;
}

/** Appends the triangles of a convex polygon, as nine numbers each. */
export function appendFan(corners: number[], polygon: Vec3[]): void {
  for (let i = 2; i < polygon.length; i++) corners.push(...polygon[0], ...polygon[i - 1], ...polygon[i]);
}
