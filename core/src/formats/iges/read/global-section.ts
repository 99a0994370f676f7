import { convertedUnits } from '../../converted-units';
import type { ReadContext } from '../../types';
import { UNITS } from '../entity-types';
import type { Field } from './fields';

export interface FileScale {
  /** What the file's lengths are multiplied by. */
  factor: number;
  /** The least distance that its writer tells apart, in its own units. */
  resolution: number;
}

const [SCALE, FLAG, NAME, RESOLUTION] = [12, 13, 14, 18];

const unitNamed = (name: Field): number | undefined =>
  Object.values(UNITS).find(({ names }) => typeof name === 'string' && names.includes(name.trim().toUpperCase()))
    ?.millimetres;

/** Units from the caller replace the file's own, and then its numbers stay as they are. */
export function scaleOf(global: Field[], { options, report }: ReadContext): FileScale {
  // A string of the wrong length can swallow fields, and the unit's name shows how many.
  const named = global.findIndex((field, i) => i > 6 && typeof global[i - 1] !== 'string' && unitNamed(field));
  const shift = named < 0 || unitNamed(global[NAME]) ? 0 : named - NAME;
  const [scale, flag, name, resolution] = [SCALE, FLAG, NAME, RESOLUTION].map((index) => global[index + shift]);
  const flagged = typeof flag === 'number' && flag in UNITS ? UNITS[flag].millimetres : undefined;
  const stated = flagged ?? unitNamed(name);
  const factor = options.units ? 1 : (stated ?? UNITS[1].millimetres);
  if (!options.units) {
    if (!stated) report.note('The file states no units, so they were taken as inches, as IGES prescribes.');
    else if (factor !== 1) report.note(convertedUnits(factor));
    if (stated !== (unitNamed(name) ?? stated)) report.note('The file names two different units, so check its size.');
  }
  const ratio = typeof scale === 'number' && scale > 1e-12 && scale < 1e12 ? scale : 1;
  if (ratio !== 1) report.note(`The file says that it is drawn at a scale of ${ratio}, which was not applied.`);
  return { factor, resolution: typeof resolution === 'number' && resolution > 0 ? resolution : 0 };
}
