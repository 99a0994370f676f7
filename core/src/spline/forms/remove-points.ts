import { ModelError } from '../../errors/model-error';
import { closureOf, withClosure } from '../knots/edits';
import { uniformKnots } from '../knots/knot-vector';
import { editCurve, rowDistance, type Spline } from '../knots/spline';
import type { BezierCurve, CurveDefinition } from '../types';
import { moveBezierCurvePoints } from './bezier-joints';
import { nurbsDefinition } from './to-nurbs';

/** Points count as the control net does. Picking a handle removes the point or joint that it belongs to. */
export function removeCurvePoints(curve: CurveDefinition, picked: readonly number[]): CurveDefinition {
  if (curve.form === 'nurbs') return nurbsDefinition(editCurve(curve, (spline) => removeRows(spline, picked)));
  if (curve.form === 'bezier') return removeJoints(curve, picked);
  const count = curve.points.length / 3;
  const gone = new Set(picked.map((point) => point % count));
  requireEnough(count - gone.size, curve.closed);
  const rest = (packed: number[]): number[] => packed.filter((_, i) => !gone.has(Math.floor(i / 3)));
  return { ...curve, points: rest(curve.points), ...(curve.form === 'hermite' && { tangents: rest(curve.tangents) }) };
}

function requireEnough(count: number, closed: boolean, noun = 'points'): void {
  const least = closed ? 3 : 2;
  if (count < least)
    throw new ModelError(`This curve needs at least ${least} ${noun}. Delete fewer, or the whole curve.`);
}

/** The knots are spaced evenly afresh, and the degree falls if too few points remain for it. */
function removeRows(spline: Spline, picked: readonly number[]): Spline {
  const { rows: all, rational } = spline;
  const closure = closureOf(spline);
  const endsMeet =
    closure === 'clamped' &&
    rowDistance(all[0], all[all.length - 1], rational) <= 1e-9 * rowDistance(all[0], all[1], rational);
  const count = all.length - (closure === 'closed' ? spline.degree : Number(endsMeet));
  const gone = new Set(picked.map((point) => point % count));
  const rows = all.slice(0, count).filter((_, i) => !gone.has(i));
  requireEnough(rows.length, count < all.length);
  if (endsMeet) rows.push(rows[0]);
  const degree = Math.min(spline.degree, rows.length - 1);
  return withClosure({ degree, knots: uniformKnots(degree, rows.length), rows, rational }, closure);
}

/** Two segments become one, which keeps their outer handles. A single segment loses the points themselves. */
function removeJoints(curve: BezierCurve, picked: readonly number[]): BezierCurve {
  const { degree, closed, joints } = curve;
  const count = curve.points.length / 3;
  const pointsAt = (indices: number[]): number[] => indices.flatMap((i) => curve.points.slice(3 * i, 3 * i + 3));
  if (!closed && joints.length === 2) {
    const rest = [...Array(count).keys()].filter((point) => !picked.includes(point));
    requireEnough(rest.length, false);
    return { ...curve, degree: rest.length - 1, points: pointsAt(rest) };
  }
  const gone = new Set(picked.map((point) => Math.round(point / degree) % joints.length));
  const kept = [...joints.keys()].filter((joint) => !gone.has(joint));
  requireEnough(kept.length, closed && degree === 1, 'joints');
  const segment = (from: number, to: number): number[] =>
    Array.from(
      { length: degree },
      (_, k) => (2 * k <= degree ? from * degree + k : (to - 1) * degree + k + count) % count,
    );
  const indices = kept.flatMap((joint, i) =>
    closed || i + 1 < kept.length ? segment(joint, kept[(i + 1) % kept.length]) : joint * degree,
  );
  const isEnd = (i: number): boolean => !closed && (i === 0 || i === kept.length - 1);
  const thinned = {
    ...curve,
    points: pointsAt(indices),
    joints: kept.map((joint, i) => (isEnd(i) ? 'C0' : joints[joint])),
  };
  return moveBezierCurvePoints(thinned, new Map());
}
