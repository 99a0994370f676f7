import { dot, type Vec3 } from '../../math/vec3';
import { isCurveClosed } from '../curve/evaluate';
import { areaVector, planeOfCurves } from '../curve/shape';
import type { NurbsCurve } from '../types';

/**
 * The normal to offset about: that of the curve's own plane if it has one, and otherwise `facing`. `leftwards` is 1 if
 * a positive distance goes to the left, and -1 for a loop that has its outside on the right.
 */
export function offsetPlane(curve: NurbsCurve, facing: Vec3, tolerance: number): { normal: Vec3; leftwards: 1 | -1 } {
  const normal = planeOfCurves([curve], tolerance, facing)?.normal ?? facing;
  return { normal, leftwards: isCurveClosed(curve, tolerance) && dot(areaVector(curve), normal) > 0 ? -1 : 1 };
}
