import { boxOfPoints } from '../../math/box';
import { memoize } from '../../math/memoize';
import type { Vec3 } from '../../math/vec3';
import { closestPointOnCurve } from '../../spline/curve/closest-point';
import { cornerParameters } from '../../spline/curve/corners';
import { breakpoints } from '../../spline/knots/knot-vector';
import type { NurbsCurve } from '../../spline/types';

const boxOf = memoize((curve: NurbsCurve) => boxOfPoints(curve.points));
const cornersOf = memoize(cornerParameters);

function distanceToBox(curve: NurbsCurve, point: Vec3): number {
  const { min, max } = boxOf(curve);
  return Math.hypot(...point.map((x, axis) => Math.max(0, min[axis] - x, x - max[axis])));
}

/** The index of the curve nearest to the point, and the parameter there. */
export function nearestInput(curves: readonly NurbsCurve[], point: Vec3): { input: number; t: number } {
  const candidates = curves.map((curve, input) => ({ input, bound: distanceToBox(curve, point) }));
  let best = { input: 0, t: 0, distance: Infinity };
  for (const { input, bound } of candidates.sort((a, b) => a.bound - b.bound)) {
    if (bound >= best.distance) break;
    const { t, distance } = closestPointOnCurve(curves[input], point);
    if (distance < best.distance) best = { input, t, distance };
  }
  return best;
}

/**
 * `side 2.3` is made by the smooth stretch of the second curve that starts with its third knot span. Spans are
 * counted in place of corners, so that straightening one corner does not rename the sides after it.
 */
export function sideName(curves: readonly NurbsCurve[], point: Vec3): string {
  const { input, t } = nearestInput(curves, point);
  const curve = curves[input];
  const corner = cornersOf(curve).findLast((at) => at <= t);
  const span = corner === undefined ? 0 : breakpoints(curve.degree, curve.knots).indexOf(corner);
  return `side ${input + 1}.${span + 1}`;
}
