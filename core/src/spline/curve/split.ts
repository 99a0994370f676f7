import { unpackPoints } from '../../math/vec3';
import { isClamped, rescaleKnots } from '../knots/knot-vector';
import { bezierPieces, clampSpline, reverseKnots, subSpline } from '../knots/range';
import { curveToSpline, editCurve, splineToCurve } from '../knots/spline';
import type { Interval } from '../basis';
import type { NurbsCurve } from '../types';
import { curveDomain } from './evaluate';

/** The clamped piece from one parameter to a greater one. It keeps the parameters of the whole. */
export function subCurve(curve: NurbsCurve, from: number, to: number): NurbsCurve {
  return editCurve(curve, (spline) => subSpline(spline, from, to));
}

export function splitCurve(curve: NurbsCurve, t: number): [NurbsCurve, NurbsCurve] {
  const [start, end] = curveDomain(curve);
  return [subCurve(curve, start, t), subCurve(curve, t, end)];
}

/** The same shape and parameters, starting and ending on its control points. */
export function clampCurve(curve: NurbsCurve): NurbsCurve {
  const { degree, knots } = curve;
  const tidy = knots[0] === knots[1] && knots.at(-1) === knots.at(-2) && isClamped(degree, knots);
  return tidy && knots[degree] < knots[degree + 1] && knots.at(-degree - 2) !== knots.at(-1)
    ? curve
    : editCurve(curve, clampSpline);
}

/** One Bézier curve per span, each over its own stretch of the parameters. */
export function bezierSegments(curve: NurbsCurve): NurbsCurve[] {
  return bezierPieces(curveToSpline(curve)).map(splineToCurve);
}

/** The domain stays, and t becomes start + end - t. */
export function reverseCurve({ degree, knots, points, weights }: NurbsCurve): NurbsCurve {
  return {
    degree,
    knots: reverseKnots(degree, knots),
    points: unpackPoints(points).reverse().flat(),
    ...(weights && { weights: weights.toReversed() }),
  };
}

export function withDomain(curve: NurbsCurve, domain: Interval): NurbsCurve {
  return { ...curve, knots: rescaleKnots(curve.degree, curve.knots, domain) };
}
