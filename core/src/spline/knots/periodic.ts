import { knotDomain } from '../basis';
import { isClamped } from './knot-vector';
import type { Spline } from './spline';

/** `cycle` lists one period's knots, its start and its end included. */
export function periodicKnots(degree: number, cycle: readonly number[]): number[] {
  return knotsAround(cycle, -degree, cycle.length - 1 + degree);
}

function knotsAround(cycle: readonly number[], from: number, to: number): number[] {
  const count = cycle.length - 1;
  return Array.from({ length: to - from + 1 }, (_, k) => {
    const index = from + k;
    const turns = index > count ? Math.ceil(index / count) - 1 : Math.min(0, Math.floor(index / count));
    const knot = cycle[index - turns * count];
    // Measured from the nearer end, so that knots equal to an end stay exactly equal to it.
    if (turns < 0) return cycle[0] - (cycle[count] - knot) + (turns + 1) * (cycle[count] - cycle[0]);
    return turns > 0 ? cycle[count] + (knot - cycle[0]) + (turns - 1) * (cycle[count] - cycle[0]) : knot;
  });
}

/** The periodic spline on these distinct rows. */
export function periodicSpline(degree: number, cycle: readonly number[], rows: number[][], rational: boolean): Spline {
  const wrapped = Array.from({ length: rows.length + degree }, (_, i) => rows[i % rows.length]);
  return { degree, knots: periodicKnots(degree, cycle), rows: wrapped, rational };
}

export function isPeriodic({ degree, knots, rows }: Spline): boolean {
  const count = rows.length - degree;
  if (count < 2 || (degree > 1 ? isClamped(degree, knots) : knots[0] === knots[1])) return false;
  const period = knots[rows.length] - knots[degree];
  for (let i = 1; i < 2 * degree; i++) {
    if (Math.abs(knots[i + count] - knots[i] - period) > 1e-9 * period) return false;
  }
  const same = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-12 * (Math.abs(a) + Math.abs(b));
  return rows.slice(0, degree).every((row, i) => row.every((value, k) => same(value, rows[i + count][k])));
}

/**
 * Applies an edit so that a periodic spline stays periodic: the edit gets several periods laid end to end,
 * with a function that lists a parameter's place in each, and the middle period is kept.
 */
export function keepingPeriod(
  spline: Spline,
  edit: (spline: Spline, everyPeriod: (t: number) => number[]) => Spline,
): Spline {
  if (!isPeriodic(spline)) return edit(spline, (t) => [t]);
  const { degree, rational } = spline;
  const count = spline.rows.length - degree;
  const [start, end] = knotDomain(degree, spline.knots);
  const period = end - start;
  const extra = 1 + Math.ceil((2 * degree) / count);
  const cycle = spline.knots.slice(degree, degree + count + 1);
  const knots = knotsAround(cycle, -extra * count - degree, (extra + 1) * count + degree);
  const rows = Array.from({ length: knots.length - degree - 1 }, (_, i) => spline.rows[i % count]);
  const everyPeriod = (t: number): number[] =>
    Array.from({ length: 2 * extra + 1 }, (_, k) => t + (k - extra) * period);
  const edited = edit({ degree, knots, rows, rational }, everyPeriod);

  const slack = 1e-12 * period;
  const seamAt = (t: number): number =>
    edited.knots.lastIndexOf(edited.knots[edited.knots.findIndex((knot) => knot >= t - slack)]);
  const [first, last] = [seamAt(start), seamAt(end)];
  const kept = edited.rows.slice(first - edited.degree, last - edited.degree);
  return periodicSpline(edited.degree, edited.knots.slice(first, last + 1), kept, rational);
}
