import type { NumberOption } from '../../document/construction/description';
import { checkCopyLimits, MAX_COPIES } from '../../document/organise/copies';
import type { Affine } from '../../math/affine';
import { number } from '../options';
import type { Built, StepInput } from '../step';

export const ANY_OBJECTS = { takes: 'objects', min: 1 } as const;

/** It includes the original. */
export const count = (value: number): NumberOption =>
  number('Count', value, { min: 2, max: MAX_COPIES, integer: true });

/** A copy of every input for each map. `keys` name the maps, where their numbers would not last. */
export function copiesOf(inputs: StepInput[], maps: Affine[], keys = maps.map((_, i) => String(i + 1))): Built {
  checkCopyLimits(
    inputs.map(({ geometry }) => geometry),
    maps.length,
  );
  const copies = inputs.flatMap(({ label }, input) =>
    maps.map((map, i) => ({ key: inputs.length > 1 ? `${label}/${keys[i]}` : keys[i], input, copy: i + 1, map })),
  );
  return { parts: [], copies };
}
