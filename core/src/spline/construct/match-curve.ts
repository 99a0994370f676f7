import { ModelError } from '../../errors/model-error';
import { add, addScaled, distance, dot, pointAt, scale, setPoint, subtract, type Vec3 } from '../../math/vec3';
import { basisDerivatives } from '../basis';
import { curveCurvature, curveDomain, curvePoint, curveSize, curveTangent } from '../curve/evaluate';
import { raiseCurveDegree } from '../curve/knots';
import { curveLength } from '../curve/length';
import { bezierCurve } from '../curve/primitives';
import { clampCurve, reverseCurve } from '../curve/split';
import { requirePositive } from '../../errors/require';
import { refineKnots } from '../knots/edits';
import { editCurve } from '../knots/spline';
import type { NurbsCurve } from '../types';
import type { Contact, CurveEnd } from './types';

/** What a curve must start with in order to carry on from the end of another. */
export interface EndFrame {
  point: Vec3;
  /** Unit, pointing out of the curve. */
  tangent: Vec3;
  curvature: Vec3;
}

export const ORDER: Record<Contact, 0 | 1 | 2> = { G0: 0, G1: 1, G2: 2 };

export function endFrame(curve: NurbsCurve, end: CurveEnd): EndFrame {
  const t = curveDomain(curve)[end === 'start' ? 0 : 1];
  const tangent = scale(curveTangent(curve, t), end === 'start' ? -1 : 1);
  return { point: curvePoint(curve, t), tangent, curvature: curveCurvature(curve, t) };
}

/** Measured along the curve. */
export function nearerEnd(curve: NurbsCurve, t: number): CurveEnd {
  return 2 * curveLength(curve, [curveDomain(curve)[0], t]) <= curveLength(curve) ? 'start' : 'end';
}

/** Moves the first one, two or three control points of a clamped curve, keeping their spacing along it. */
function matchStart(curve: NurbsCurve, { point, tangent, curvature }: EndFrame, order: number): NurbsCurve {
  const { degree, knots, weights } = curve;
  const points = curve.points.slice();
  setPoint(points, 0, point);
  if (order === 0) return { ...curve, points };
  const [first, second, third] = [0, 1, 2].map((i) => pointAt(curve.points, i));
  const leg = Math.max(distance(first, second), 1e-3 * curveSize(curve));
  setPoint(points, 1, addScaled(point, tangent, leg));
  if (order === 2) {
    const basis = basisDerivatives(degree, knots, degree, knots[degree], 2);
    const coefficient = (n: number): number => basis[n][n] * (weights ? weights[n] / weights[0] : 1);
    const along = Math.max(dot(subtract(third, point), tangent), leg + distance(second, third) / 2);
    setPoint(
      points,
      2,
      add(addScaled(point, tangent, along), scale(curvature, (leg * coefficient(1)) ** 2 / coefficient(2))),
    );
  }
  return { ...curve, points };
}

/** Moves one end of a curve to carry on from the target. The other end keeps as much as this end is given. */
export function matchCurve(curve: NurbsCurve, end: CurveEnd, target: EndFrame, contact: Contact): NurbsCurve {
  const order = ORDER[contact];
  let free = raiseCurveDegree(clampCurve(end === 'start' ? curve : reverseCurve(curve)), order > 0 ? 3 : 1);
  while (free.points.length / 3 < 2 * (order + 1)) free = editCurve(free, refineKnots);
  const matched = matchStart(free, target, order);
  return end === 'start' ? matched : reverseCurve(matched);
}

/** The Bézier curve of degree 1, 3 or 5 between two ends. A greater bulge follows their tangents further. */
export function blendCurves(from: EndFrame, to: EndFrame, contact: Contact, bulge = 1): NurbsCurve {
  requirePositive(bulge, 'bulge');
  const gap = distance(from.point, to.point);
  if (gap <= 1e-12 * Math.hypot(...from.point)) {
    throw new ModelError('The ends already meet. Use Match Curve, or trim one curve back first.', [from.point]);
  }
  const degree = 2 * ORDER[contact] + 1;
  const leg = (bulge * gap) / degree;
  const half = ({ point, tangent, curvature }: EndFrame): Vec3[] =>
    [
      point,
      addScaled(point, tangent, leg),
      addScaled(addScaled(point, tangent, 2 * leg), curvature, 1.25 * leg * leg),
    ].slice(0, ORDER[contact] + 1);
  return bezierCurve([...half(from), ...half(to).reverse()]);
}
