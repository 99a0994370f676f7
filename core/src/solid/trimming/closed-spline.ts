import { knotDomain, type Interval } from '../../spline/basis';
import { editCurve, type Spline } from '../../spline/knots/spline';
import { curveDomain } from '../../spline/curve/evaluate';
import { subCurve } from '../../spline/curve/split';
import type { NurbsCurve } from '../../spline/types';
import { curveToSpline } from '../from-brep/curve-to-spline';

/** The remainder, from 0 up to the period. */
export const modulo = (x: number, period: number): number => x - period * Math.floor(x / period);

/** The whole periods that bring `x` nearest to `near`. Without a period, none. */
export const turnsTo = (x: number, near: number, period: number): number =>
  period && period * Math.round((near - x) / period);

/** A clamped spline whose ends meet, in the periodic form of `BrepCurve`. */
export function oneTurn({ degree, knots, rows, rational }: Spline): Spline {
  const [start, end] = knotDomain(degree, knots);
  const lead = knots[rows.length - 1] - (end - start);
  return { degree, knots: [lead, ...knots.slice(1, -1)], rows: rows.slice(0, -1), rational };
}

/** The part of a closed, clamped curve over a range that may run past its ends. */
export function aroundClosedCurve(curve: NurbsCurve, range: Interval): NurbsCurve {
  const [start, end] = curveDomain(curve);
  if (range[0] >= start && range[1] <= end) return subCurve(curve, ...range);
  return curveToSpline({ type: 'spline', spline: editCurve(curve, oneTurn), period: end - start }, range).spline;
}
