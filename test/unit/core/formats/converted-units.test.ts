import { convertedUnits } from '@batten/core/formats/converted-units';
import { expect, it } from 'vitest';

it.each([
  [1000, 'metres'],
  [25.400000000000002, 'inches'],
  [914.4, 'units of 914.4 mm'],
])('names a unit of %d mm', (factor, name) => {
  expect(convertedUnits(factor)).toBe(`Lengths in ${name} were converted to millimetres.`);
});
