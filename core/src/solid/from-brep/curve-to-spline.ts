import { planeToWorld } from '../../math/plane';
import { addScaled, cross, normalize, type Vec3 } from '../../math/vec3';
import type { Interval } from '../../spline/basis';
import { curveDomain, curvePoint, curveSize, curveTangent } from '../../spline/curve/evaluate';
import { subCurve } from '../../spline/curve/split';
import { clampedKnots } from '../../spline/knots/knot-vector';
import { editCurve } from '../../spline/knots/spline';
import type { NurbsCurve } from '../../spline/types';
import type { BrepCurve } from '../brep/types';
import { follow } from '../follow';
import { conicArcs, type ParameterMap } from './conic-arcs';
import { unroll } from './periodic';

/** What has no exact NURBS form is followed to this share of its size. */
export const PRECISION = 2e-8;

/** Without a map, the spline keeps the curve's parameter. */
export function curveToSpline(curve: BrepCurve, range: Interval): { spline: NurbsCurve; map?: ParameterMap } {
  const [from, to] = range;
  switch (curve.type) {
    case 'line': {
      const points = range.flatMap((t) => addScaled(curve.origin, curve.direction, t));
      return { spline: { degree: 1, knots: clampedKnots(1, [], range), points } };
    }
    case 'ellipse':
    case 'hyperbola': {
      const { knots, controls, map } = conicArcs(range, curve.type);
      const points = controls.flatMap(({ x, y }) => planeToWorld(curve.frame, [curve.major * x, curve.minor * y, 0]));
      return { spline: { degree: 2, knots, points, weights: controls.map(({ weight }) => weight) }, map };
    }
    case 'parabola': {
      const blossom = (s: number, t: number): number[] =>
        planeToWorld(curve.frame, [(s * t) / (4 * curve.focal), (s + t) / 2, 0]);
      const points = [...blossom(from, from), ...blossom(from, to), ...blossom(to, to)];
      return { spline: { degree: 2, knots: clampedKnots(2, [], range), points } };
    }
    case 'spline': {
      const { spline, period } = curve;
      const whole = period ? editCurve(spline, (turn) => unroll(turn, period, range)) : spline;
      const [start, end] = curveDomain(whole);
      return { spline: from < end && to > start ? subCurve(whole, from, to) : whole };
    }
    case 'offset': {
      const { spline, map = (t) => t } = curveToSpline(curve.basis, range);
      const side = (t: number): Vec3 => normalize(cross(curveTangent(spline, t), curve.direction));
      const tolerance = PRECISION * (curveSize(spline) + Math.abs(curve.distance));
      return {
        spline: follow((t) => addScaled(curvePoint(spline, map(t)), side(map(t)), curve.distance), range, tolerance),
      };
    }
  }
}
