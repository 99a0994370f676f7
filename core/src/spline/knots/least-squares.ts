import { basisRow, solveForRows, type Basis } from './interpolate';
import type { Spline } from './spline';

/** Where data are missing, this much pull between neighbouring control values keeps the system solvable. */
const TENSION = 1e-12;

/** The spline nearest to the values at their parameters. Unless periodic, it meets the first and last exactly. */
export function fitInBasis(basis: Basis, parameters: readonly number[], values: readonly number[][]): Spline {
  const { degree, knots, periodic } = basis;
  const count = knots.length - degree - 1 - (periodic ? degree : 0);
  const base = values[0];
  const offsets = values.map((value) => value.map((x, i) => x - base[i]));
  const bands = Array.from({ length: count }, () => new Array<number>(2 * degree + 1).fill(0));
  const rightSides = bands.map(() => base.map(() => 0));
  parameters.forEach((t, sample) => {
    const { first, coefficients } = basisRow(basis, t);
    coefficients.forEach((a, j) => {
      const row = (first + j) % count;
      coefficients.forEach((b, k) => (bands[row][degree + k - j] += a * b));
      offsets[sample].forEach((x, i) => (rightSides[row][i] += a * x));
    });
  });
  const equations = bands.map((band, row) => {
    [-1, 2, -1].forEach((pull, k) => (band[degree - 1 + k] += TENSION * pull));
    if (periodic) return { first: row - degree, coefficients: band };
    if (row > 0 && row < count - 1) {
      return {
        first: Math.max(0, row - degree),
        coefficients: band.slice(Math.max(0, degree - row), degree + count - row),
      };
    }
    rightSides[row] = offsets[row === 0 ? 0 : offsets.length - 1];
    return { first: row, coefficients: [1] };
  });
  const spline = solveForRows(basis, equations, rightSides, false);
  return { ...spline, rows: spline.rows.map((row) => row.map((x, i) => x + base[i])) };
}
