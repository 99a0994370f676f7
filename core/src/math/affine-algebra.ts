import { determinant, transformPoint, transformVector, translation, type Affine } from './affine';
import { cross, scale, type Vec3 } from './vec3';

export const IDENTITY: Affine = translation([0, 0, 0]);

/** Applies `inner` first. */
export function compose(outer: Affine, inner: Affine): Affine {
  if (inner === IDENTITY) return outer;
  if (outer === IDENTITY) return inner;
  const [x, y, z] = [inner.x, inner.y, inner.z].map((axis) => transformVector(outer, axis));
  return { x, y, z, offset: transformPoint(outer, inner.offset) };
}

export function invert(map: Affine): Affine {
  const factor = 1 / determinant(map);
  const rows = [cross(map.y, map.z), cross(map.z, map.x), cross(map.x, map.y)];
  const [x, y, z] = [0, 1, 2].map((column) => rows.map((row) => row[column] * factor) as Vec3);
  return { x, y, z, offset: scale(transformVector({ ...map, x, y, z }, map.offset), -1) };
}
