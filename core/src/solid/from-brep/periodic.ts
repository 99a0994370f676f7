import type { Interval } from '../../spline/basis';
import type { Spline } from '../../spline/knots/spline';

/** An ordinary spline that repeats one turn of a periodic one often enough to cover the range. */
export function unroll(turn: Spline, period: number, [from, to]: Interval): Spline {
  const { degree, knots, rows } = turn;
  const count = rows.length;
  const wrap = (i: number): number => i - count * Math.floor(i / count);
  // Turns are counted from the start of the domain, so that rounding cannot part the copies of a knot.
  const lead = knots.indexOf(knots[degree]);
  const knot = (i: number): number => knots[lead + wrap(i - lead)] + period * Math.floor((i - lead) / count);
  let first = lead + count * (Math.floor((from - knots[lead]) / period) - 1);
  while (knot(first + 1) <= from) first++;
  let last = first;
  while (knot(last + 1) < to) last++;
  const length = last - first + degree + 1;
  return {
    ...turn,
    knots: Array.from({ length: length + degree + 1 }, (_, i) => knot(first - degree + i)),
    rows: Array.from({ length }, (_, i) => rows[wrap(first - degree + i)]),
  };
}
