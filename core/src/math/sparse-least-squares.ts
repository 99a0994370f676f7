/** The sum of each factor times its unknown. */
export type SparseRow = [unknown: number, factor: number][];

/**
 * The shortest x among those that bring `rows`·x nearest to `right`, by conjugate gradients on the normal
 * equations. Rows may repeat or contradict each other.
 */
export function solveSparseLeastSquares(rows: SparseRow[], right: number[], unknowns: number): Float64Array {
  const x = new Float64Array(unknowns);
  const residual = Float64Array.from(right);
  const gradient = new Float64Array(unknowns);
  const direction = new Float64Array(unknowns);
  const image = new Float64Array(rows.length);
  let [previous, first] = [Infinity, 0];
  for (let step = 0; step < 50 + 10 * rows.length; step++) {
    gradient.fill(0);
    for (let r = 0; r < rows.length; r++) for (const term of rows[r]) gradient[term[0]] += term[1] * residual[r];
    const slope = squaredLength(gradient);
    first ||= slope;
    if (slope <= 1e-26 * first) break;
    for (let i = 0; i < unknowns; i++) direction[i] = gradient[i] + (slope / previous) * direction[i];
    previous = slope;
    image.fill(0);
    for (let r = 0; r < rows.length; r++) for (const term of rows[r]) image[r] += term[1] * direction[term[0]];
    const stride = slope / squaredLength(image);
    for (let i = 0; i < unknowns; i++) x[i] += stride * direction[i];
    for (let r = 0; r < rows.length; r++) residual[r] -= stride * image[r];
  }
  return x;
}

const squaredLength = (values: Float64Array): number => values.reduce((sum, value) => sum + value * value, 0);
