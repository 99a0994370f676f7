import { determinant, transformPoint, transformVector, type Affine } from '../../math/affine';
import { dot, length, normalize, type Vec3 } from '../../math/vec3';
import type { Construction } from '../types';

function keepsAngles({ x, y, z }: Affine): boolean {
  const errors = [dot(x, y), dot(y, z), dot(z, x), dot(x, x) - dot(y, y), dot(x, x) - dot(z, z)];
  return errors.every((error) => Math.abs(error) <= 1e-9 * dot(x, x));
}

/** The construction that gives the mapped surface from the mapped curves. A map that distorts has none. */
export function transformConstruction(construction: Construction, map: Affine): Construction | undefined {
  const options = { ...construction.options };
  const tilts = Math.hypot(map.z[0], map.z[1]) > 1e-9 * length(map.z);
  if (!keepsAngles(map) || (tilts && options.orientation === 'upright')) return undefined;
  if (Array.isArray(options.origin)) options.origin = transformPoint(map, options.origin as Vec3);
  if (Array.isArray(options.direction)) options.direction = normalize(transformVector(map, options.direction as Vec3));
  if (typeof options.distance === 'number') options.distance *= length(map.x);
  for (const key of ['angle', 'twist']) {
    if (typeof options[key] === 'number' && determinant(map) < 0) options[key] = 0 - options[key];
  }
  return { ...construction, options };
}
