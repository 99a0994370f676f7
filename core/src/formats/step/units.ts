import { numbersOf, textOf } from './entity';
import { attributesOf, isA, type Entity, type StepFile } from './step-file';

/** What one unit of a representation is in millimetres and in radians. */
export interface StepUnits {
  length: number;
  angle: number;
  /** In millimetres: the distance below which its writer took points for one. */
  uncertainty?: number;
}

const SI_PREFIXES: Record<string, number> = {
  '.KILO.': 1e6,
  '.HECTO.': 1e5,
  '.DECA.': 1e4,
  '.DECI.': 100,
  '.CENTI.': 10,
  '.MILLI.': 1,
  '.MICRO.': 1e-3,
  '.NANO.': 1e-6,
};

export const contextOf = (file: StepFile, representation: Entity | undefined): Entity | undefined =>
  file.get(attributesOf(representation, 'REPRESENTATION')[2]);

/** Each representation has its own. */
export function unitsOf(file: StepFile, representation: Entity | undefined): StepUnits {
  const context = contextOf(file, representation);
  const units = file.all(context?.parts.get('GLOBAL_UNIT_ASSIGNED_CONTEXT'));
  const [length, angle] = [/^LENGTH_UNIT$/, /^PLANE_ANGLE_UNIT$/].map((kind) =>
    sizeOf(
      file,
      units.find((unit) => isA(unit, kind)),
    ),
  );
  const uncertainties = file.all(context?.parts.get('GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT')).flatMap((measure) => {
    const [amount, unit] = attributesOf(measure, 'MEASURE_WITH_UNIT');
    return isA(file.get(unit), /^LENGTH_UNIT$/) ? numbersOf(amount)[0] * sizeOf(file, file.get(unit)) : [];
  });
  return { length, angle, uncertainty: uncertainties.find((value) => value > 0) };
}

/** A foot may be given in inches, and those in millimetres. */
function sizeOf(file: StepFile, named: Entity | undefined): number {
  let factor = 1;
  for (let [unit, step] = [named, 0]; unit && step < 8; step++) {
    const si = unit.parts.get('SI_UNIT')?.slice(-2);
    if (si) return (factor * (SI_PREFIXES[textOf(si[0])] ?? 1000)) / (si[1] === '.RADIAN.' ? 1000 : 1);
    const [amount, base] = attributesOf(file.get(unit.parts.get('CONVERSION_BASED_UNIT')), 'MEASURE_WITH_UNIT');
    factor *= numbersOf(amount).at(0) ?? 1;
    unit = file.get(base);
  }
  return factor;
}
