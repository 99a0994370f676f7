import { add, cross, dot, subtract, type Vec3 } from '../../math/vec3';
import type { NurbsCurve } from '../types';
import { closestPointOnCurve } from './closest-point';
import { curveDomain, curveTangent, isCurveClosed } from './evaluate';

/**
 * How far a point is from a curve, and on which side, seen from where the normal points. `leftwards` is 1 on the left,
 * -1 on the right, and 0 beyond the tip of a cusp.
 */
export function sideOfCurve(curve: NurbsCurve, point: Vec3, normal: Vec3): { distance: number; leftwards: number } {
  const foot = closestPointOnCurve(curve, point);
  const [start, end] = curveDomain(curve);
  // At a corner, the side is told by both tangents together.
  const margin = 1e-9 * (end - start);
  const atSeam = (foot.t - start < margin || end - foot.t < margin) && isCurveClosed(curve);
  const [before, after] = atSeam ? [end, start] : [Math.max(start, foot.t - margin), Math.min(end, foot.t + margin)];
  const heading = add(curveTangent(curve, before, 'before'), curveTangent(curve, after));
  const lean = dot(heading, heading) < 1e-12 ? 0 : dot(cross(heading, subtract(point, foot.point)), normal);
  return { distance: foot.distance, leftwards: Math.sign(lean) };
}
