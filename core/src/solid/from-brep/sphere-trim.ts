import { worldToPlane, type Plane } from '../../math/plane';
import { angleNear } from '../../math/through-points';
import { distance, type Vec3 } from '../../math/vec3';
import { curveDomain, curvePoint } from '../../spline/curve/evaluate';
import { sampleParameters } from '../../spline/knots/knot-vector';
import type { NurbsCurve } from '../../spline/types';
import { analyticPoint } from '../brep/analytic-point';
import type { BrepEdge } from '../brep/types';
import { follow } from '../follow';
import { curveToSpline, PRECISION } from './curve-to-spline';

/**
 * Where an edge passes close to a pole, the trim curve that Open CASCADE makes for it cuts the bend by far
 * more than the edge's tolerance. Such a curve is made again from the edge; `trim` runs in step with that.
 */
export function trimOnSphere(trim: NurbsCurve, edge: BrepEdge, frame: Plane, radius: number): NurbsCurve {
  if (!edge.curve) return trim;
  const { spline, map = (t) => t } = curveToSpline(edge.curve, edge.range);
  const pointAt = (t: number): Vec3 => curvePoint(spline, map(t));
  const strays = sampleParameters(trim.degree, trim.knots, 8).some((t) => {
    const [u, v] = curvePoint(trim, t);
    return (
      distance(analyticPoint({ type: 'sphere', frame, radius }, u, v), pointAt(t)) > 2 * edge.tolerance + 1e-5 * radius
    );
  });
  if (!strays) return trim;
  const parametersAt = (t: number): Vec3 => {
    const [x, y, z] = worldToPlane(frame, pointAt(t));
    const [roughly] = curvePoint(trim, t);
    const atPole = Math.hypot(x, y) < 10 * edge.tolerance;
    return [atPole ? roughly : angleNear(frame, pointAt(t), roughly), Math.atan2(z, Math.hypot(x, y)), 0];
  };
  return follow(parametersAt, curveDomain(trim), Math.max(PRECISION * radius, edge.tolerance / 4), [radius, radius]);
}
