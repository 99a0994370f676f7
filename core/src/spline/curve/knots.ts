import { raiseDegree } from '../knots/degree';
import { addKnots } from '../knots/edits';
import { removeSpareKnots } from '../knots/remove';
import { editCurve } from '../knots/spline';
import type { NurbsCurve } from '../types';

/** Keeps the shape. List a parameter several times for a multiple knot. */
export function insertCurveKnots(curve: NurbsCurve, knots: readonly number[]): NurbsCurve {
  return editCurve(curve, (spline) => addKnots(spline, knots));
}

/** Keeps the shape and the parameters. */
export function raiseCurveDegree(curve: NurbsCurve, degree: number): NurbsCurve {
  return editCurve(curve, (spline) => raiseDegree(spline, degree));
}

/** Removes every knot that the shape can do without, to a tolerance. */
export function simplifyCurve(curve: NurbsCurve, tolerance: number): NurbsCurve {
  return editCurve(curve, (spline) => removeSpareKnots(spline, tolerance));
}
