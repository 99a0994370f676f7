/** In four sums, which need not wait for each other. */
function dotWithin(values: Float64Array, a: number, b: number, count: number): number {
  let first = 0;
  let second = 0;
  let third = 0;
  let fourth = 0;
  let k = 0;
  for (; k + 3 < count; k += 4) {
    first += values[a + k] * values[b + k];
    second += values[a + k + 1] * values[b + k + 1];
    third += values[a + k + 2] * values[b + k + 2];
    fourth += values[a + k + 3] * values[b + k + 3];
  }
  for (; k < count; k++) first += values[a + k] * values[b + k];
  return first + second + third + fourth;
}

/** A symmetric positive definite matrix whose entries lie within `reach` of the diagonal. */
export class BandMatrix {
  /** Entry (i, j), for j ≤ i, is at (i + 1) · reach + j. */
  private readonly entries: Float64Array;

  constructor(
    private readonly size: number,
    private readonly reach: number,
  ) {
    this.entries = new Float64Array((size + 1) * (reach + 1));
  }

  /** Only the lower half is kept, so a caller may add both halves. */
  add(row: number, column: number, value: number): void {
    if (column <= row) this.entries[(row + 1) * this.reach + column] += value;
  }

  /** Solves in place by Cholesky's method, which uses up the matrix. False if it is not positive definite. */
  solve(rightSides: readonly Float64Array[]): boolean {
    if (!this.factor()) return false;
    this.substitute(rightSides);
    return true;
  }

  /** The first half of `solve`, after which `substitute` may be called many times. */
  factor(): boolean {
    const { size, reach, entries } = this;
    for (let i = 0; i < size; i++) {
      const row = (i + 1) * reach;
      let first = Math.max(0, i - reach);
      while (first < i && entries[row + first] === 0) first++;
      for (let j = first; j <= i; j++) {
        const other = (j + 1) * reach;
        const sum = entries[row + j] - dotWithin(entries, row + first, other + first, j - first);
        if (j === i && !(sum > 0)) return false;
        entries[row + j] = j < i ? sum / entries[other + j] : Math.sqrt(sum);
      }
    }
    return true;
  }

  substitute(rightSides: readonly Float64Array[]): void {
    const { size, reach, entries } = this;
    for (const x of rightSides) {
      for (let i = 0; i < size; i++) {
        const row = (i + 1) * reach;
        for (let k = Math.max(0, i - reach); k < i; k++) x[i] -= entries[row + k] * x[k];
        x[i] /= entries[row + i];
      }
      for (let i = size - 1; i >= 0; i--) {
        const row = (i + 1) * reach;
        x[i] /= entries[row + i];
        for (let k = Math.max(0, i - reach); k < i; k++) x[k] -= entries[row + k] * x[i];
      }
    }
  }
}
