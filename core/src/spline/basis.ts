export type Interval = [start: number, end: number];

/** Which span a parameter that lies on a knot belongs to. It matters for derivatives at a kink. */
export type Side = 'before' | 'after';

export function knotDomain(degree: number, knots: ArrayLike<number>): Interval {
  return [knots[degree], knots[knots.length - degree - 1]];
}

export const clampTo = ([start, end]: Interval, t: number): number => Math.min(end, Math.max(start, t));

/** The parameter at a fraction of the interval, exact at both ends. */
export const parameterAt = ([start, end]: Interval, fraction: number): number =>
  fraction === 1 ? end : start + (end - start) * fraction;

/** The index i of the non-empty span [knots[i], knots[i + 1]] that holds t; outside the domain, the nearest one. */
export function findSpan(degree: number, knots: ArrayLike<number>, t: number, side: Side = 'after'): number {
  let low = degree;
  let high = knots.length - degree - 2;
  while (low < high && knots[low] === knots[low + 1]) low++;
  while (low < high && knots[high] === knots[high + 1]) high--;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (side === 'after' ? knots[middle] <= t : knots[middle] < t) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The degree + 1 functions that are not zero on the span. Entry k weighs point span - degree + k. */
export function basisFunctions(degree: number, knots: ArrayLike<number>, span: number, t: number): number[] {
  const values = new Array<number>(degree + 1);
  values[0] = 1;
  for (let level = 1; level <= degree; level++) {
    let carried = 0;
    for (let k = 0; k < level; k++) {
      const low = knots[span + 1 + k - level];
      const rising = values[k] * ((t - low) / (knots[span + 1 + k] - low));
      values[k] = carried + (values[k] - rising);
      carried = rising;
    }
    values[level] = carried;
  }
  return values;
}

/** Row n holds the nth derivatives of `basisFunctions`. */
export function basisDerivatives(
  degree: number,
  knots: ArrayLike<number>,
  span: number,
  t: number,
  order: number,
): number[][] {
  const rows: number[][] = [];
  for (let n = 0; n <= order; n++) {
    const values = n > degree ? new Array<number>(degree + 1).fill(0) : basisFunctions(degree - n, knots, span, t);
    // A derivative is a difference of two functions of the degree below.
    for (let level = degree - n + 1; level > 0 && level <= degree; level++) {
      let carried = 0;
      for (let k = 0; k < level; k++) {
        const slope = (level * values[k]) / (knots[span + 1 + k] - knots[span + 1 + k - level]);
        values[k] = carried - slope;
        carried = slope;
      }
      values[level] = carried;
    }
    rows.push(values);
  }
  return rows;
}
