/** One equation, whose coefficients belong to successive unknowns from `first` on. */
export interface BandRow {
  first: number;
  coefficients: readonly number[];
}

/**
 * Gaussian elimination with row pivoting, for several right sides at once, in time proportional to the
 * number of unknowns. With `cyclic`, unknowns are numbered modulo their count. A singular system has no result.
 */
export function solveBanded(
  equations: readonly BandRow[],
  rightSides: readonly (readonly number[])[],
  cyclic = false,
): number[][] | undefined {
  const count = equations.length;
  // Taking unknowns alternately from both ends turns a cyclic band into a plain one of twice the width.
  const place = (index: number): number => {
    if (!cyclic) return index;
    const wrapped = ((index % count) + count) % count;
    return 2 * wrapped < count ? 2 * wrapped : 2 * (count - wrapped) - 1;
  };
  const rows = equations
    .map(({ first, coefficients }, r) => {
      const columns = coefficients.map((_, k) => place(first + k));
      const [low, high] = [Math.min(...columns), Math.max(...columns)];
      const values = new Array<number>(high - low + 1).fill(0);
      columns.forEach((column, k) => (values[column - low] += coefficients[k]));
      return { low, values, right: rightSides[r].slice(), size: Math.max(...values.map(Math.abs)) };
    })
    .sort((a, b) => a.low - b.low);

  // Rows from `column` up to `active` start at that column; later ones start further right.
  for (let column = 0, active = 0; column < count; column++) {
    while (active < count && rows[active].low <= column) active++;
    const strength = (r: number): number => Math.abs(rows[r].values[0] ?? 0) / rows[r].size;
    let best = column;
    for (let r = column + 1; r < active; r++) if (strength(r) > strength(best)) best = r;
    if (best >= active || !(strength(best) > 1e-14)) return undefined;
    [rows[column], rows[best]] = [rows[best], rows[column]];
    const pivot = rows[column];
    for (let r = column + 1; r < active; r++) {
      const { values, right } = rows[r];
      const factor = (values.shift() ?? 0) / pivot.values[0];
      if (factor === 0) continue;
      for (let k = 1; k < pivot.values.length; k++) values[k - 1] = (values[k - 1] ?? 0) - factor * pivot.values[k];
      for (let i = 0; i < right.length; i++) right[i] -= factor * pivot.right[i];
    }
  }
  for (let r = count - 1; r >= 0; r--) {
    const { values, right } = rows[r];
    for (let k = 1; k < values.length; k++) {
      for (let i = 0; i < right.length; i++) right[i] -= values[k] * rows[r + k].right[i];
    }
    for (let i = 0; i < right.length; i++) right[i] /= values[0];
  }
  return rows.map((_, index) => rows[place(index)].right);
}
