import { ModelError } from '../../errors/model-error';
import { breakpoints, clampedKnots, multiplicity, repeated } from './knot-vector';
import { keepingPeriod } from './periodic';
import { blossom, clampSpline } from './range';
import { combineRows, type Spline } from './spline';

export const MAX_DEGREE = 25;

/** Keeps the shape, the parameters and the smoothness at every knot. An open spline comes back clamped. */
export function raiseDegree(spline: Spline, degree: number): Spline {
  if (degree <= spline.degree) return spline;
  if (degree > MAX_DEGREE) throw new ModelError(`The degree can be ${MAX_DEGREE} at most.`);
  return keepingPeriod(spline, (whole) => {
    let raised = clampSpline(whole);
    while (raised.degree < degree) raised = raiseByOne(raised);
    return raised;
  });
}

/** The raised blossom is the mean of the old one with each argument left out in turn. */
function raiseByOne(spline: Spline): Spline {
  const degree = spline.degree + 1;
  const breaks = breakpoints(spline.degree, spline.knots);
  const interior = breaks.slice(1, -1).flatMap((t) => repeated(t, Math.min(degree, multiplicity(spline.knots, t) + 1)));
  const knots = clampedKnots(degree, interior, [breaks[0], breaks[breaks.length - 1]]);
  const rows = Array.from({ length: knots.length - degree - 1 }, (_, i) => {
    // Any span under the basis function would do; the widest needs the least extrapolation.
    let widest = i;
    for (let k = i + 1; k <= i + degree; k++)
      if (knots[k + 1] - knots[k] > knots[widest + 1] - knots[widest]) widest = k;
    const span = spline.knots.lastIndexOf(knots[widest]);
    const at = knots.slice(i + 1, i + degree + 1);
    const [base, ...others] = at.map((_, skipped) => blossom(spline, span, at.toSpliced(skipped, 1)));
    const offsets = others.map((row) => row.map((value, k) => value - base[k]));
    return combineRows([base, ...offsets], [1, ...repeated(1 / degree, degree - 1)]);
  });
  return { ...spline, degree, knots, rows };
}
