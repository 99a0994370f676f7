import { planeToWorld } from '../../math/plane';
import { addScaled, type Vec3 } from '../../math/vec3';
import { curvePoint } from '../../spline/curve/evaluate';
import type { BrepCurve } from './types';

/** For lines, ellipses and splines without a period, which is all that `edgeBetween` gives. */
export function brepCurvePoint(curve: BrepCurve, t: number): Vec3 {
  if (curve.type === 'line') return addScaled(curve.origin, curve.direction, t);
  if (curve.type === 'spline') return curvePoint(curve.spline, t);
  if (curve.type !== 'ellipse') throw new Error(`A curve of kind ${curve.type} must be made a spline first.`);
  return planeToWorld(curve.frame, [curve.major * Math.cos(t), curve.minor * Math.sin(t), 0]);
}
