import { memoize } from '../../math/memoize';
import type { Vec3 } from '../../math/vec3';
import { cornerParameters } from '../../spline/curve/corners';
import { nearestCurve } from '../../spline/curve/stray';
import { breakpoints } from '../../spline/knots/knot-vector';
import type { NurbsCurve } from '../../spline/types';

const cornersOf = memoize(cornerParameters);

/**
 * `side 2.3` is made by the smooth stretch of the second curve that starts with its third knot span. Spans are
 * counted in place of corners, so that straightening one corner does not rename the sides after it.
 */
export function sideName(curves: readonly NurbsCurve[], point: Vec3): string {
  const { index: input, t } = nearestCurve(curves, point);
  const curve = curves[input];
  const corner = cornersOf(curve).findLast((at) => at <= t);
  const span = corner === undefined ? 0 : breakpoints(curve.degree, curve.knots).indexOf(corner);
  return `side ${input + 1}.${span + 1}`;
}
