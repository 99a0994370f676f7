import { insertKnots } from '../knots/insert';
import { editCurve } from '../knots/spline';
import type { NurbsCurve } from '../types';

/** Keeps the shape. List a parameter several times for a multiple knot. */
export function insertCurveKnots(curve: NurbsCurve, knots: readonly number[]): NurbsCurve {
  return editCurve(curve, (spline) => insertKnots(spline, knots));
}
