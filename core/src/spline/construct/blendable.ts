import { cornerParameters } from '../curve/corners';
import { curvePoint, isCurveClosed } from '../curve/evaluate';
import { approximateCurve, type FittedCurve } from '../curve/fit';
import { curveLength, parameterAtLength } from '../curve/length';
import { withDomain } from '../curve/split';
import { breakpoints, evenBreaks, multiplicity } from '../knots/knot-vector';
import { removeKnot } from '../knots/remove';
import { curveToSpline } from '../knots/spline';
import type { NurbsCurve } from '../types';

const sameNumbers = (a: number[] = [], b: number[] = []): boolean =>
  a.length === b.length && a.every((value, i) => Math.abs(value - b[i]) < 1e-9);

/** The shape is smooth, but its speed or its weight jumps at a knot, as a circle's does. */
function hasHiddenJoints(curve: NurbsCurve, tolerance: number): boolean {
  const spline = curveToSpline(curve);
  const joints = breakpoints(curve.degree, curve.knots)
    .slice(1, -1)
    .filter((t) => multiplicity(curve.knots, t) >= curve.degree);
  return (
    cornerParameters(curve).length === 0 &&
    joints.some((t) => (removeKnot(spline, t)?.error ?? Infinity) > 1e-3 * tolerance)
  );
}

/** A C2 cubic on [0, 1] that runs along the curve at an even speed. */
function evenlyTimed(curve: NurbsCurve, tolerance: number): FittedCurve {
  const total = curveLength(curve);
  return approximateCurve((t) => curvePoint(curve, parameterAtLength(curve, t * total)), evenBreaks(8), tolerance, {
    periodic: isCurveClosed(curve),
  });
}

/**
 * Hidden joints turn into creases when a curve is blended with one that lacks them. Unless all the sections are
 * built alike, those that have any are replaced by close fits.
 */
export function blendableSections(
  sections: NurbsCurve[],
  tolerance: number,
): { sections: NurbsCurve[]; deviation: number } {
  const [model, ...others] = sections.map((section) => withDomain(section, [0, 1]));
  const ratios = ({ weights }: NurbsCurve): number[] | undefined => weights?.map((weight) => weight / weights[0]);
  const alike = others.every(
    (other) => sameNumbers(other.knots, model.knots) && sameNumbers(ratios(other), ratios(model)),
  );
  const fits = sections.map((curve) =>
    !alike && hasHiddenJoints(curve, tolerance) ? evenlyTimed(curve, tolerance / 4) : { curve, deviation: 0 },
  );
  return { sections: fits.map(({ curve }) => curve), deviation: Math.max(...fits.map(({ deviation }) => deviation)) };
}
