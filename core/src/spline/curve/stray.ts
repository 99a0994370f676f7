import type { Vec3 } from '../../math/vec3';
import { parameterAt } from '../basis';
import { spanIntervals } from '../knots/knot-vector';
import type { NurbsCurve } from '../types';
import { closestPointOnCurve } from './closest-point';
import { curveEnd, curvePoint, curveStart } from './evaluate';

/** No fit interpolates or tests itself at these fractions of a span. */
const CHECK_FRACTIONS = [0.09, 0.29, 0.47, 0.69, 0.91];

/** The ends, and points in every span, at which to compare a curve with its definition. */
export function checkPoints(curve: NurbsCurve): Vec3[] {
  const inner = spanIntervals(curve.degree, curve.knots).flatMap((span) =>
    CHECK_FRACTIONS.map((fraction) => curvePoint(curve, parameterAt(span, fraction))),
  );
  return [curveStart(curve), ...inner, curveEnd(curve)];
}

export const distanceToCurves = (curves: readonly NurbsCurve[], point: Vec3): number =>
  curves.reduce((least, curve) => Math.min(least, closestPointOnCurve(curve, point).distance), Infinity);

/** How far any point of `curves` lies from the nearest of `targets`. */
export const strayFrom = (curves: readonly NurbsCurve[], targets: readonly NurbsCurve[]): number =>
  curves.flatMap(checkPoints).reduce((most, point) => Math.max(most, distanceToCurves(targets, point)), 0);
