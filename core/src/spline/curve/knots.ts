import { raiseDegree } from '../knots/degree';
import { removeSpareKnots } from '../knots/remove';
import { editCurve } from '../knots/spline';
import type { NurbsCurve } from '../types';

/** Keeps the shape and the parameters. */
export function raiseCurveDegree(curve: NurbsCurve, degree: number): NurbsCurve {
  return editCurve(curve, (spline) => raiseDegree(spline, degree));
}

/** Removes every knot that the shape can do without, to a tolerance. */
export function simplifyCurve(curve: NurbsCurve, tolerance: number): NurbsCurve {
  return editCurve(curve, (spline) => removeSpareKnots(spline, tolerance));
}
