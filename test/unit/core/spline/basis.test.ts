import { basisDerivatives, basisFunctions, findSpan, parameterAt } from '@batten/core/spline/basis';
import { curveDomain, curvePoint } from '@batten/core/spline/curve/evaluate';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { anyCurve, anyFraction, fractions } from '../../../support/splines';

it('sums to one, with derivatives that sum to zero', () => {
  fc.assert(
    fc.property(anyCurve, anyFraction, (curve, fraction) => {
      const { degree, knots } = curve;
      const t = parameterAt(curveDomain(curve), fraction);
      const rows = basisDerivatives(degree, knots, findSpan(degree, knots, t), t, 2);
      expect(Math.min(...rows[0])).toBeGreaterThanOrEqual(0);
      rows.forEach((row, order) => expect(row.reduce((a, b) => a + b)).toBeCloseTo(order === 0 ? 1 : 0, 10));
    }),
  );
});

it('weighs (1, 4, 1)/6 at a knot of a uniform cubic', () => {
  const basis = basisFunctions(3, [0, 1, 2, 3, 4, 5, 6, 7], 3, 3);
  [1, 4, 1, 0].forEach((sixths, k) => expect(basis[k]).toBeCloseTo(sixths / 6, 15));
});

it('is the Bernstein basis on knots 0, 0, 0, 0, 1, 1, 1, 1', () => {
  for (const t of fractions(7)) {
    const basis = basisFunctions(3, [0, 0, 0, 0, 1, 1, 1, 1], 3, t);
    [1, 3, 3, 1].forEach((binomial, k) => expect(basis[k]).toBeCloseTo(binomial * t ** k * (1 - t) ** (3 - k), 14));
  }
});

it('lets point i move the curve only between knots i and i + p + 1', () => {
  const knots = [0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 6, 6, 6];
  const curve = {
    degree: 3,
    knots,
    points: Array(27)
      .fill(0)
      .with(3 * 4, 1),
  };
  for (const t of fractions(24).map((fraction) => 6 * fraction)) {
    expect(curvePoint(curve, t)[0] > 0).toBe(t > knots[4] && t < knots[8]);
  }
});

it('never picks an empty span', () => {
  const knots = [0, 1, 2, 2, 3, 3, 4, 4, 5, 6];
  expect([-9, 2, 3, 4, 9].map((t) => findSpan(2, knots, t))).toEqual([3, 3, 5, 5, 5]);
  expect(findSpan(2, knots, 3, 'before')).toBe(3);
});
