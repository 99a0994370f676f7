import { clampTo, type Interval } from '../../../spline/basis';
import { curveDomain } from '../../../spline/curve/evaluate';
import { reverseCurve, subCurve } from '../../../spline/curve/split';
import type { NurbsCurve } from '../../../spline/types';

/** Writers round a range and its knots separately. */
const ROUNDING = 1e-6;

/** The part of the domain between two values in either order; nothing if there is none. */
export function overlap(domain: Interval, from: number, to: number): Interval | undefined {
  const slack = ROUNDING * Math.min(domain[1] - domain[0], Math.abs(to - from));
  const snap = (t: number): number => domain.find((end) => Math.abs(t - end) <= slack) ?? clampTo(domain, t);
  const [start, end] = [snap(Math.min(from, to)), snap(Math.max(from, to))];
  return start < end ? [start, end] : undefined;
}

export const sameInterval = (a: Interval, b: Interval): boolean => a[0] === b[0] && a[1] === b[1];

export function exceeds([start, end]: Interval, from: number, to: number): boolean {
  const slack = ROUNDING * (end - start);
  return Math.min(from, to) < start - slack || Math.max(from, to) > end + slack;
}

export const RANGE_TOO_WIDE = 'A parameter range reaches beyond its knots and was cut back to them.';

/** What consecutive curves have between two parameters, running backwards if `from` is the greater. */
export function curvesBetween(curves: NurbsCurve[], from: number, to: number, onTooWide: () => void): NurbsCurve[] {
  if (exceeds([curveDomain(curves[0])[0], curveDomain(curves[curves.length - 1])[1]], from, to)) onTooWide();
  const pieces = curves.flatMap((curve) => {
    const range = overlap(curveDomain(curve), from, to);
    if (!range) return [];
    return [sameInterval(range, curveDomain(curve)) ? curve : subCurve(curve, ...range)];
  });
  return from > to ? pieces.map(reverseCurve).reverse() : pieces;
}
