import { memoize } from '../../math/memoize';
import { angleBetween, cross, distance, length, normalize, subtract, unpackPoints, type Vec3 } from '../../math/vec3';
import { KINK_ANGLE } from '../kink-angles';
import type { NurbsCurve } from '../types';
import { curveCurvature, curveDomain, curveEnd, curvePoint, curveStart, curveTangent, isCurveClosed } from './evaluate';
import { rulerOf } from './ruler';
import { bezierSegments } from './split';

/** A corner, or a smooth joint at which a straight stretch starts or ends. Knots play no part in it. */
export interface CurveFeature {
  t: number;
  point: Vec3;
  /** The tangents on arriving and on leaving. */
  before: Vec3;
  after: Vec3;
  sharp: boolean;
  /** 1 where the curve becomes straight, -1 where it stops being so, and otherwise 0. */
  straightens: number;
}

/** A span under this fraction of the curve is too short to have a shape of its own. */
const NEGLIGIBLE_SPAN = 1e-6;
/** A smooth joint of an open curve needs a jump in curvature of this much, times the curve's length. */
const MIN_CURVATURE_JUMP = 0.05;

export function isStraight(curve: NurbsCurve): boolean {
  const [start, end] = [curveStart(curve), curveEnd(curve)];
  const along = normalize(subtract(end, start));
  const limit = 1e-8 * distance(start, end) + 1e-14 * length(start);
  return (
    distance(start, end) > 0 &&
    unpackPoints(curve.points).every((point) => length(cross(subtract(point, start), along)) <= limit)
  );
}

/** In order. One on the seam of a closed curve comes first. */
export const curveFeatures = memoize((curve: NurbsCurve): CurveFeature[] => {
  const ruler = rulerOf(curve);
  const closed = isCurveClosed(curve);
  const spans = bezierSegments(curve)
    .map((span) => ({ span, domain: curveDomain(span), straight: isStraight(span) }))
    .filter(({ domain }) => ruler.fractionAt(domain[1]) - ruler.fractionAt(domain[0]) > NEGLIGIBLE_SPAN);
  return spans.flatMap((next, i): CurveFeature | [] => {
    if (i === 0 && !closed) return [];
    const last = spans[(i + spans.length - 1) % spans.length];
    const [end, t] = [last.domain[1], next.domain[0]];
    const [before, after] = [curveTangent(last.span, end, 'before'), curveTangent(next.span, t)];
    const sharp = angleBetween(before, after) > KINK_ANGLE;
    const straightens = Number(next.straight) - Number(last.straight);
    const jump = (): number => distance(curveCurvature(last.span, end, 'before'), curveCurvature(next.span, t));
    // The flat side of a hull's station fades into its bilge, and is no face of its own.
    const isJoint = straightens !== 0 && (closed || jump() * ruler.length > MIN_CURVATURE_JUMP);
    return sharp || isJoint ? { t, point: curvePoint(curve, t), before, after, sharp, straightens } : [];
  });
});
