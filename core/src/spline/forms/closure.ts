import { ModelError } from '../../errors/model-error';
import { lerp, unpackPoints } from '../../math/vec3';
import { withClosure, type Closure } from '../knots/edits';
import { evenBreaks } from '../knots/knot-vector';
import { editCurve } from '../knots/spline';
import type { BezierCurve, CurveDefinition } from '../types';
import { nurbsDefinition } from './to-nurbs';

/** Keeps the form. Only a NURBS curve can be open in the sense of unclamped; the others take that as not closed. */
export function withCurveClosure(curve: CurveDefinition, closure: Closure): CurveDefinition {
  if (curve.form === 'nurbs') return nurbsDefinition(editCurve(curve, (spline) => withClosure(spline, closure)));
  const closed = closure === 'closed';
  if (closed === curve.closed) return curve;
  if (closed && curve.points.length < 9) throw new ModelError('A closed curve needs at least three points.');
  if (curve.form !== 'bezier') return { ...curve, closed };
  return closed ? closeBezier(curve) : openBezier(curve);
}

/** With a straight segment, unless the ends meet already. */
function closeBezier(curve: BezierCurve): BezierCurve {
  const points = unpackPoints(curve.points);
  const [first, last] = [points[0], points[points.length - 1]];
  if (first.every((value, axis) => value === last[axis])) {
    return { ...curve, closed: true, points: curve.points.slice(0, -3), joints: curve.joints.slice(0, -1) };
  }
  const handles = evenBreaks(curve.degree)
    .slice(1, -1)
    .flatMap((t) => lerp(last, first, t));
  return { ...curve, closed: true, points: [...curve.points, ...handles] };
}

/** Leaves out the last segment, unless it is the only one. */
function openBezier(curve: BezierCurve): BezierCurve {
  const { degree, points, joints } = curve;
  if (joints.length === 1)
    return { ...curve, closed: false, points: [...points, ...points.slice(0, 3)], joints: ['C0', 'C0'] };
  return {
    ...curve,
    closed: false,
    points: points.slice(0, points.length - 3 * (degree - 1)),
    joints: joints.with(0, 'C0').with(-1, 'C0'),
  };
}
