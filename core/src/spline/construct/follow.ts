import { knotDomain } from '../basis';
import { cornerParameters } from '../curve/corners';
import { curveSize, isCurveClosed } from '../curve/evaluate';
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

/** A cubic basis on the knots of a guide that is C2 except at the corners, so that a fit in it has no other kink. */
export function smoothBasis({ degree, knots }: NurbsCurve, corners: readonly number[], closed: boolean): Basis {
  const [start, end] = knotDomain(degree, knots);
  const near = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-9 * (end - start);
  const distinct = (t: number, i: number, all: number[]): boolean => all.findIndex((other) => near(other, t)) === i;
  const kinks = [start, end, ...corners].filter(distinct).slice(2);
  const plain = breakpoints(degree, knots).filter((t) => !kinks.some((kink) => near(kink, t)));
  const breaks = [...plain, ...kinks.flatMap((t) => repeated(t, 3))].sort((a, b) => a - b);
  return basisOnBreaks(3, breaks, closed && breaks.length > 3 && !corners.some((t) => near(t, start)));
}

/**
 * A spline for a row of points that travels along a guide, on the guide's own knots and weights, if that is exact.
 * It is for a translation along any curve, and for a rigid motion along a line or an arc.
 */
export function followExactly(
  guide: NurbsCurve,
  rowAt: (t: number) => number[],
  tolerance: number,
  closes = true,
): Spline | undefined {
  const spline = curveToSpline(guide);
  const { rational } = spline;
  const own = { degree: guide.degree, knots: guide.knots, periodic: closes && isPeriodic(spline) };
  // The collocation points of open knots lie outside the domain.
  if (!own.periodic && guide.knots[0] !== guide.knots[guide.degree]) return undefined;
  const weighted = (t: number): number[] => {
    const weight = splineRowAt(spline, t)[3];
    return rowAt(t).flatMap((value, i) => (i % 3 === 2 ? [value * weight, weight] : value * weight));
  };
  const exact = approximateRows(rational ? weighted : rowAt, own, Infinity, { rational });
  return exact.deviation <= tolerance ? exact.spline : undefined;
}

/** The same, or else a cubic within the tolerance. */
export function followCurve(
  guide: NurbsCurve,
  rowAt: (t: number) => number[],
  tolerance: number,
  { closes = true } = {},
): { spline: Spline; deviation: number } {
  const spline = followExactly(guide, rowAt, Math.min(tolerance, EXACT * curveSize(guide)), closes);
  if (spline) return { spline, deviation: 0 };
  const periodic = closes && isCurveClosed(guide) && cornerParameters(guide).length === 0;
  return approximateRows(rowAt, smoothBasis(guide, [], periodic), tolerance);
}
