import { determinant, type Affine } from '../../../math/affine';
import { compose, IDENTITY } from '../../../math/affine-algebra';
import { memoize } from '../../../math/memoize';
import { dot, type Vec3 } from '../../../math/vec3';
import { TYPE } from '../entity-types';
import type { Entity } from './entity';

/** From an entity's own coordinates to those of what holds it. */
export function placementOf(entity: Entity): Affine {
  if (entity.matrix === 0) return IDENTITY;
  const matrix = entity.file.get(Math.abs(entity.matrix));
  return matrix?.type === TYPE.matrix ? readMatrix(matrix) : entity.fail('refers to a matrix that is not in the file');
}

/** A matrix may have a matrix of its own, which is applied after it. */
export const readMatrix = memoize((entity: Entity): Affine => {
  const rows = entity.reals(1, 12);
  const [x, y, z, offset] = [0, 1, 2, 3].map((column): Vec3 => [rows[column], rows[4 + column], rows[8 + column]]);
  const outer = entity.nested(() => placementOf(entity));
  return requireRegular(entity, compose(outer, { x, y, z, offset }));
});

export function requireRegular(entity: Entity, map: Affine): Affine {
  const volume = Math.abs(determinant(map));
  const isFinite = [map.x, map.y, map.z, map.offset].flat().every((value) => Math.abs(value) < 1e30);
  return volume > 1e-30 && isFinite ? map : entity.fail('scales to nothing, or without end');
}

/** As far as a matrix written with six digits can be. It may mirror. */
export function isRigid({ x, y, z }: Affine): boolean {
  return [x, y, z].every((a, i, axes) => axes.every((b, k) => Math.abs(dot(a, b) - Number(i === k)) < 1e-5));
}
