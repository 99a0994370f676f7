import { knotDomain } from '../basis';
import { breakpoints, multiplicity, snapToKnot } from './knot-vector';
import { combineRows, rowDistance, type Spline } from './spline';

/**
 * Undoes one insertion of an interior knot as nearly as possible. `error` estimates how far the shape moves,
 * and is a bound unless the spline is rational. There is no result when t is not such a knot.
 */
export function removeKnot(spline: Spline, near: number): { spline: Spline; error: number } | undefined {
  const { degree, knots, rows } = spline;
  const t = snapToKnot(degree, knots, near);
  const [start, end] = knotDomain(degree, knots);
  const index = knots.lastIndexOf(t);
  if (index < 0 || t <= start || t >= end) return undefined;
  const first = index - degree;
  const last = index - multiplicity(knots, t);
  const fewer = knots.toSpliced(index, 1);
  if (last < first) {
    const error = rowDistance(rows[last], rows[last + 1], spline.rational);
    return { spline: { ...spline, knots: fewer, rows: rows.toSpliced(last + 1, 1) }, error };
  }
  // Insertion gives one equation too many. Each is solved from its better conditioned side, and one is left over.
  const alpha = (i: number): number => (t - knots[i]) / (knots[i + degree + 1] - knots[i]);
  const left = [rows[first - 1]];
  const right = [rows[last + 1]];
  let [low, high] = [first, last];
  while (low < high) {
    if (alpha(low) >= 1 - alpha(high)) {
      left.unshift(combineRows([rows[low], left[0]], [1 / alpha(low), 1 - 1 / alpha(low)]));
      low++;
    } else {
      right.unshift(combineRows([rows[high], right[0]], [1 / (1 - alpha(high)), 1 - 1 / (1 - alpha(high))]));
      high--;
    }
  }
  const rebuilt = combineRows([left[0], right[0]], [1 - alpha(low), alpha(low)]);
  const changed = [...left.reverse(), ...right];
  if (spline.rational && changed.some((row) => row.some((value, k) => k % 4 === 3 && value <= 0))) return undefined;
  return {
    spline: { ...spline, knots: fewer, rows: rows.toSpliced(first - 1, last - first + 3, ...changed) },
    error: rowDistance(rebuilt, rows[low], spline.rational) + weightError(spline, rebuilt, low),
  };
}

/** A change of weight moves the shape by about that fraction of the neighbouring legs. */
function weightError({ rows, rational }: Spline, rebuilt: number[], index: number): number {
  if (!rational) return 0;
  const change = Math.max(...rebuilt.map((value, k) => (k % 4 === 3 ? Math.abs(value / rows[index][k] - 1) : 0)));
  return change * (rowDistance(rows[index - 1], rows[index], true) + rowDistance(rows[index], rows[index + 1], true));
}

/** Removes every knot that the shape can do without, moving it by no more than the tolerance. */
export function removeSpareKnots(spline: Spline, tolerance: number): Spline {
  const breaks = breakpoints(spline.degree, spline.knots);
  const spent = breaks.map(() => 0);
  let lean = spline;
  for (let b = 1; b + 1 < breaks.length; b++) {
    for (let removal = removeKnot(lean, breaks[b]); removal; removal = removeKnot(lean, breaks[b])) {
      const { error } = removal;
      const index = lean.knots.lastIndexOf(breaks[b]);
      const from = Math.max(0, breaks.indexOf(lean.knots[Math.max(0, index - 2 * lean.degree)]));
      const to = Math.min(breaks.length, b + lean.degree + 1);
      if (spent.slice(from, to).some((before) => before + error > tolerance)) break;
      for (let k = from; k < to; k++) spent[k] += error;
      lean = removal.spline;
    }
  }
  return lean;
}
