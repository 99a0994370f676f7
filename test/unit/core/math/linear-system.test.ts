import { solveBanded } from '@batten/core/math/linear-system';
import fc from 'fast-check';
import { expect, it } from 'vitest';

it('solves plain and cyclic bands that need pivoting', () => {
  const unknowns = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 2, maxLength: 30 });
  fc.assert(
    fc.property(unknowns, fc.boolean(), (x, cyclic) => {
      const rows = x.map((_, i) =>
        cyclic
          ? { first: i - 1, coefficients: [1, 0, 4] }
          : { first: Math.max(0, i - 1), coefficients: i ? [1, 3] : [2] },
      );
      const right = rows.map(({ first, coefficients }) => [
        coefficients.reduce((sum, a, k) => sum + a * x.at((first + k) % x.length), 0),
      ]);
      const solved = solveBanded(rows.toReversed(), right.toReversed(), cyclic);
      x.forEach((value, i) => expect(solved[i][0]).toBeCloseTo(value, 11));
    }),
  );
});

it('has no result for a singular system', () => {
  const row = { first: 0, coefficients: [1, 2] };
  expect(solveBanded([row, row], [[1], [2]])).toBeUndefined();
});
