import { raiseCurveDegree } from '../curve/knots';
import { bezierSegments, splitCurve } from '../curve/split';
import type { BezierCurve, Continuity, NurbsCurve } from '../types';
import { curveToNurbs } from './to-nurbs';

function withSegments(curve: BezierCurve, segments: NurbsCurve[]): BezierCurve {
  const points = segments.flatMap((segment, i) =>
    segment.points.slice(0, !curve.closed && i === segments.length - 1 ? undefined : -3),
  );
  return { ...curve, degree: segments[0].degree, points };
}

/** Keeps the shape and every joint. */
export function raiseBezierDegree(curve: BezierCurve, degree: number): BezierCurve {
  return withSegments(
    curve,
    bezierSegments(curveToNurbs(curve)).map((segment) => raiseCurveDegree(segment, degree)),
  );
}

/** Splits a segment without changing the shape. Its halves run faster than it did, so the joints beside them keep only G1. */
export function addBezierJoint(curve: BezierCurve, t: number): BezierCurve {
  const segments = bezierSegments(curveToNurbs(curve));
  const index = Math.min(Math.floor(t), segments.length - 1);
  if (Math.abs(t - Math.round(t)) < 1e-6) return curve;
  const beside = [index, (index + 1) % curve.joints.length];
  const joints = curve.joints.map((joint, i): Continuity => (beside.includes(i) && joint !== 'C0' ? 'G1' : joint));
  const split = withSegments(curve, segments.toSpliced(index, 1, ...splitCurve(segments[index], t)));
  return { ...split, joints: joints.toSpliced(index + 1, 0, curve.degree > 1 ? 'G1' : 'C0') };
}
