import { dot, pointAt, subtract, type Vec3 } from '../../math/vec3';
import type { CornerValues, Polygons } from '../types';
import { adjacencyOf } from './adjacency';
import { faceCenter } from './queries';
import type { Uv } from './types';

const SAME_UV = 1e-10;

export const lerpUv = (a: Uv, b: Uv, t: number): Uv => [a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t];
export const sameUv = (a: Uv, b: Uv): boolean => Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]) < SAME_UV;

export function meanUv(uvs: readonly Uv[]): Uv {
  return uvs.reduce((average, uv, i) => lerpUv(average, uv, 1 / (i + 1)));
}

export function cornerUv({ uvs }: Polygons, corner: number): Uv {
  const at = 2 * (uvs?.indices[corner] ?? -1);
  return uvs && at >= 0 ? [uvs.values[at], uvs.values[at + 1]] : [0, 0];
}

/**
 * The UV that keeps the texture in place when a corner moves to `point`. It is read from the best
 * placed of `neighbours`, which are corners of the same vertex, but never across a seam.
 */
export function movedUv(polygons: Polygons, corner: number, point: Vec3, neighbours: readonly number[]): Uv {
  const own = cornerUv(polygons, corner);
  if (!polygons.uvs) return own;
  const adjacency = adjacencyOf(polygons);
  const origin = pointAt(polygons.points, polygons.corners[corner]);
  const offset = subtract(point, origin);
  let best = { uv: own, misfit: Infinity };
  for (const candidate of neighbours.filter((other) => sameUv(cornerUv(polygons, other), own))) {
    const face = adjacency.cornerFace[candidate];
    const middle = meanUv(adjacency.cornersOf(face).map((other) => cornerUv(polygons, other)));
    const b = subtract(faceCenter(polygons, face), origin);
    for (const beside of [adjacency.next(candidate), adjacency.previous(candidate)]) {
      // Coordinates of the point in the triangle of this corner, the one beside it and the face's centre.
      const a = subtract(pointAt(polygons.points, polygons.corners[beside]), origin);
      const determinant = dot(a, a) * dot(b, b) - dot(a, b) ** 2;
      if (!(determinant > 1e-12 * dot(a, a) * dot(b, b))) continue;
      const s = (dot(offset, a) * dot(b, b) - dot(offset, b) * dot(a, b)) / determinant;
      const t = (dot(offset, b) * dot(a, a) - dot(offset, a) * dot(a, b)) / determinant;
      const offPlane = (dot(offset, offset) - s * dot(offset, a) - t * dot(offset, b)) / dot(b, b);
      const misfit = Math.max(0, -s, -t) + offPlane;
      const far = cornerUv(polygons, beside);
      const blend = (axis: number): number => own[axis] + s * (far[axis] - own[axis]) + t * (middle[axis] - own[axis]);
      if (misfit < best.misfit) best = { uv: [blend(0), blend(1)], misfit };
    }
  }
  return best.uv;
}

/** Indexes one packed UV per corner, so that equal values at a vertex are one. */
export function indexUvs(corners: readonly number[], packed: readonly number[], vertexCount: number): CornerValues {
  const values: number[] = [];
  const newest = new Int32Array(vertexCount).fill(-1);
  const earlier: number[] = [];
  const indices = corners.map((vertex, corner) => {
    const uv: Uv = [packed[2 * corner], packed[2 * corner + 1]];
    for (let index = newest[vertex]; index >= 0; index = earlier[index]) {
      if (sameUv([values[2 * index], values[2 * index + 1]], uv)) return index;
    }
    values.push(...uv);
    return (newest[vertex] = earlier.push(newest[vertex]) - 1);
  });
  return { values, indices };
}
