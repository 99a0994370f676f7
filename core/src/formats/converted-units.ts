import { MILLIMETRES_PER_UNIT, UNIT_NAMES } from '../document/units';
import type { Units } from '../document/types';

/** The note for a file whose unit is `factor` millimetres long. */
export function convertedUnits(factor: number): string {
  const known = (Object.keys(UNIT_NAMES) as Units[]).find(
    (units) => Math.abs(MILLIMETRES_PER_UNIT[units] / factor - 1) < 1e-12,
  );
  const name = known ? UNIT_NAMES[known].toLowerCase() : `units of ${factor} mm`;
  return `Lengths in ${name} were converted to millimetres.`;
}
