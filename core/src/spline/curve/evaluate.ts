import { addScaled, cross, distance, dot, normalize, pointAt, scale, type Vec3 } from '../../math/vec3';
import { boxDiagonal, boxOfPoints } from '../../math/box';
import { basisDerivatives, basisFunctions, findSpan, knotDomain, type Interval, type Side } from '../basis';
import type { NurbsCurve } from '../types';

export const curveDomain = ({ degree, knots }: NurbsCurve): Interval => knotDomain(degree, knots);

/** Beyond the domain, the end spans carry on. */
export function curvePoint({ degree, knots, points, weights }: NurbsCurve, t: number): Vec3 {
  const span = findSpan(degree, knots, t);
  const basis = basisFunctions(degree, knots, span, t);
  const first = span - degree;
  let total = 1;
  if (weights) {
    total = 0;
    for (let k = 0; k <= degree; k++) total += basis[k] *= weights[first + k];
  }
  const point: Vec3 = [0, 0, 0];
  for (let k = 0; k <= degree; k++) {
    const coefficient = basis[k] / total;
    for (let axis = 0; axis < 3; axis++) point[axis] += coefficient * points[3 * (first + k) + axis];
  }
  return point;
}

export const curveStart = (curve: NurbsCurve): Vec3 => curvePoint(curve, curveDomain(curve)[0]);
export const curveEnd = (curve: NurbsCurve): Vec3 => curvePoint(curve, curveDomain(curve)[1]);

/** The diagonal of the box around the control points. */
export const curveSize = (curve: Pick<NurbsCurve, 'points'>): number => boxDiagonal(boxOfPoints(curve.points));

export function isCurveClosed(curve: NurbsCurve, tolerance = 1e-9 * curveSize(curve)): boolean {
  return distance(curveStart(curve), curveEnd(curve)) <= tolerance;
}

/** Entry 0 is the point, entry n its nth derivative. */
export function curveDerivatives(curve: NurbsCurve, t: number, order = 2, side: Side = 'after'): Vec3[] {
  const { degree, knots, points, weights } = curve;
  const span = findSpan(degree, knots, t, side);
  const first = span - degree;
  // Working relative to a nearby point keeps the digits of a curve that lies far from the origin.
  const origin = pointAt(points, first);
  const result: Vec3[] = [];
  const totals: number[] = [];
  basisDerivatives(degree, knots, span, t, order).forEach((basis, n) => {
    let sum: Vec3 = [0, 0, 0];
    let total = 0;
    for (let k = 0; k <= degree; k++) {
      const coefficient = weights ? basis[k] * weights[first + k] : basis[k];
      total += coefficient;
      for (let axis = 0; axis < 3; axis++) sum[axis] += coefficient * (points[3 * (first + k) + axis] - origin[axis]);
    }
    if (weights) {
      totals.push(total);
      for (let i = 1, binomial = n; i <= n; binomial *= (n - i) / ++i) {
        sum = addScaled(sum, result[n - i], -binomial * totals[i]);
      }
      sum = scale(sum, 1 / totals[0]);
    }
    result.push(sum);
  });
  result[0] = addScaled(origin, result[0], 1);
  return result;
}

/** The unit tangent; where control points coincide and the speed is zero, its limit. */
export function curveTangent(curve: NurbsCurve, t: number, side: Side = 'after'): Vec3 {
  const { degree, knots, points } = curve;
  const span = findSpan(degree, knots, t, side);
  const width = knots[span + 1] - knots[span];
  const negligible = 1e-10 * curveSize({ points: points.slice(3 * (span - degree), 3 * span + 3) });
  const derivatives = curveDerivatives(curve, t, degree, side);
  const arriving = t >= knots[span + 1] || (side === 'before' && t > knots[span]);
  for (let n = 1; n <= degree; n++) {
    if (Math.hypot(...derivatives[n]) * width ** n <= negligible) continue;
    return scale(normalize(derivatives[n]), arriving && n % 2 === 0 ? -1 : 1);
  }
  return [0, 0, 0];
}

/** The curvature vector: it points at the centre of the osculating circle, and its length is 1 / radius. */
export function curveCurvature(curve: NurbsCurve, t: number, side: Side = 'after'): Vec3 {
  const [, velocity, acceleration] = curveDerivatives(curve, t, 2, side);
  const squared = dot(velocity, velocity);
  if (squared === 0) return [0, 0, 0];
  return scale(cross(cross(velocity, acceleration), velocity), 1 / squared / squared);
}
