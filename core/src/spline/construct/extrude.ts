import { ModelError } from '../../errors/model-error';
import { add, cross, length, normalize, subtract, unpackPoints, type Vec3 } from '../../math/vec3';
import { curveSize } from '../curve/evaluate';
import { requirePositive } from '../../errors/require';
import type { NurbsCurve, NurbsSurface } from '../types';
import { EXACT } from './follow';

/** Exact. u is the curve's parameter, and v runs from 0 to 1 along the offset. */
export function extrudeCurve(curve: NurbsCurve, offset: Vec3): NurbsSurface {
  requirePositive(length(offset), 'distance');
  const points = unpackPoints(curve.points);
  const sideways = (point: Vec3): number => length(cross(subtract(point, points[0]), normalize(offset)));
  if (points.every((point) => sideways(point) <= EXACT * curveSize(curve))) {
    throw new ModelError('The curve runs along the extrusion, which gives no area. Choose another direction.', [
      points[0],
    ]);
  }
  return {
    degreeU: curve.degree,
    degreeV: 1,
    knotsU: curve.knots,
    knotsV: [0, 0, 1, 1],
    points: [...curve.points, ...points.flatMap((point) => add(point, offset))],
    ...(curve.weights && { weights: [...curve.weights, ...curve.weights] }),
  };
}
