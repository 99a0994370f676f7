import { boxOfPoints } from '../../math/box';
import { memoize } from '../../math/memoize';
import { length, type Vec3 } from '../../math/vec3';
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

const boxOf = memoize((curve: NurbsCurve) => boxOfPoints(curve.points));

function distanceToBox(curve: NurbsCurve, [x, y, z]: Vec3): number {
  const { min, max } = boxOf(curve);
  const gap = (value: number, axis: number): number => Math.max(0, min[axis] - value, value - max[axis]);
  return length([gap(x, 0), gap(y, 1), gap(z, 2)]);
}

/** The index of the curve nearest to the point, and the parameter there. Without curves, the distance is infinite. */
export function nearestCurve(
  curves: readonly NurbsCurve[],
  point: Vec3,
): { index: number; t: number; distance: number } {
  const bounds = curves.map((curve) => distanceToBox(curve, point));
  const likeliest = bounds.reduce((best, bound, index) => (bound < bounds[best] ? index : best), 0);
  let best = { index: 0, t: 0, distance: Infinity };
  const attempt = (index: number): void => {
    if (!(bounds[index] < best.distance)) return;
    const { t, distance } = closestPointOnCurve(curves[index], point);
    if (distance < best.distance) best = { index, t, distance };
  };
  attempt(likeliest);
  for (const index of curves.keys()) if (index !== likeliest) attempt(index);
  return best;
}

export const distanceToCurves = (curves: readonly NurbsCurve[], point: Vec3): number =>
  nearestCurve(curves, point).distance;

/** How far any point of `curves` lies from the nearest of `targets`. */
export const strayFrom = (curves: readonly NurbsCurve[], targets: readonly NurbsCurve[]): number =>
  curves.flatMap(checkPoints).reduce((most, point) => Math.max(most, distanceToCurves(targets, point)), 0);
