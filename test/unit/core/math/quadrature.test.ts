import { gaussLegendre, integrate } from '@batten/core/math/quadrature';
import { expect, it } from 'vitest';

it.each([1, 2, 5, 16])('a rule of %i nodes is exact up to twice that degree, less one', (count) => {
  const { nodes, weights } = gaussLegendre(count);
  const sum = nodes.reduce((total, x, i) => total + weights[i] * x ** (2 * count - 1), 0);
  expect(sum).toBeCloseTo(1 / (2 * count), 14);
});

it('integrates across a kink', () => {
  expect(integrate((x) => Math.abs(x - 0.3), 0, 1)).toBeCloseTo(0.29, 12);
});
