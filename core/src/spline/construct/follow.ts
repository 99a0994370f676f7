import { curveSize } from '../curve/evaluate';
import { approximateRows, basisOnBreaks } from '../knots/approximate';
import type { Basis } from '../knots/interpolate';
import { breakpoints, multiplicity, repeated } from '../knots/knot-vector';
import { isPeriodic } from '../knots/periodic';
import { splineRowAt } from '../knots/range';
import { curveToSpline, type Spline } from '../knots/spline';
import type { NurbsCurve } from '../types';

/** A deviation below this fraction of the size is rounding error. */
export const EXACT = 1e-10;

/**
 * A cubic basis on the knots of another, for something made from its tangent. That is one order less smooth,
 * so the basis gets a corner wherever the other is only C1.
 */
export function derivedBasis({ degree, knots, periodic }: Basis): Basis {
  const breaks = breakpoints(degree, knots);
  const rough = (t: number): boolean => degree - multiplicity(knots, t) < 2;
  const inner = breaks.slice(1, -1).flatMap((t) => repeated(t, rough(t) ? 3 : 1));
  return basisOnBreaks(3, [breaks[0], ...inner, breaks[breaks.length - 1]], periodic && !rough(breaks[0]));
}

/**
 * A spline for a row of points that travels along a guide. The guide's own knots and weights are tried first:
 * they are exact for a translation along any curve, and for a rigid motion along a line or an arc.
 */
export function followCurve(
  guide: NurbsCurve,
  rowAt: (t: number) => number[],
  tolerance: number,
  { rational = false, closes = true } = {},
): { spline: Spline; deviation: number } {
  const spline = curveToSpline(guide);
  const own = { degree: guide.degree, knots: guide.knots, periodic: closes && isPeriodic(spline) };
  const weighted = (t: number): number[] => {
    const row = rowAt(t);
    if (!spline.rational) return row;
    const weight = splineRowAt(spline, t)[3];
    return row.flatMap((value, i) => (!rational && i % 3 === 2 ? [value * weight, weight] : value * weight));
  };
  // The collocation points of open knots lie outside the domain.
  if (own.periodic || guide.knots[0] === guide.knots[guide.degree]) {
    const exact = approximateRows(weighted, own, Infinity, { rational: rational || spline.rational });
    if (exact.deviation <= Math.min(tolerance, EXACT * curveSize(guide))) return { spline: exact.spline, deviation: 0 };
  }
  return approximateRows(rowAt, derivedBasis(own), tolerance, { rational });
}
