import type { Units } from '../../document/types';
import { planeFromNormal, type Plane } from '../../math/plane';
import { cross, normalize, type Vec3 } from '../../math/vec3';

/** The values of $INSUNITS. */
export const UNIT_CODES: Record<Units, number> = { in: 1, ft: 2, mm: 4, cm: 5, m: 6 };

/** The millimetres in the units that DXF has and Batten has not. From 21 they are those of the US survey. */
export const OTHER_UNITS: Partial<Record<number, number>> = {
  3: 1_609_344,
  7: 1e6,
  8: 25.4e-6,
  9: 0.0254,
  10: 914.4,
  11: 1e-7,
  12: 1e-6,
  13: 1e-3,
  14: 100,
  15: 1e4,
  16: 1e5,
  17: 1e12,
  21: 1_200_000 / 3937,
  22: 100_000 / 3937,
  23: 3_600_000 / 3937,
  24: 6_336_000_000 / 3937,
};

/** The application under which an entity's extended data holds its name. */
export const NAME_APPLICATION = 'BATTEN';

/** The object coordinate system of an extrusion direction, by DXF's arbitrary axis algorithm. */
export function objectPlane(direction: Vec3): Plane {
  const normal = normalize(direction);
  const isNearZ = Math.abs(normal[0]) < 1 / 64 && Math.abs(normal[1]) < 1 / 64;
  return planeFromNormal([0, 0, 0], normal, cross(isNearZ ? [0, 1, 0] : [0, 0, 1], normal));
}
