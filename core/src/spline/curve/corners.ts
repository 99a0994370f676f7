import { angleBetween } from '../../math/vec3';
import { KINK_ANGLE } from '../kink-angles';
import { breakpoints, snapToKnot } from '../knots/knot-vector';
import type { NurbsCurve } from '../types';
import { curveDomain, curveTangent, isCurveClosed } from './evaluate';
import { concatenateCurves } from './join';
import { subCurve } from './split';

/** Where the tangent jumps. A corner on the seam of a closed curve is listed at the start of the domain. */
export function cornerParameters(curve: NurbsCurve): number[] {
  const [start, end] = curveDomain(curve);
  return breakpoints(curve.degree, curve.knots)
    .slice(isCurveClosed(curve) ? 0 : 1, -1)
    .filter(
      (t) => angleBetween(curveTangent(curve, t === start ? end : t, 'before'), curveTangent(curve, t)) > KINK_ANGLE,
    );
}

/** The pieces between parameters given in any order. On a closed curve, one piece runs across the seam. */
export function cutCurve(curve: NurbsCurve, parameters: readonly number[]): NurbsCurve[] {
  const [start, end] = curveDomain(curve);
  const snapped = parameters.map((t) => snapToKnot(curve.degree, curve.knots, t, 1e-9)).sort((a, b) => a - b);
  const inner = snapped.filter(
    (t, i) => t > start && t < end && (i === 0 || t - snapped[i - 1] > 1e-9 * (end - start)),
  );
  const pieces = [start, ...inner].map((from, i) => subCurve(curve, from, inner[i] ?? end));
  if (inner.length === 0 || snapped.includes(start) || snapped.includes(end) || !isCurveClosed(curve)) return pieces;
  return [...pieces.slice(1, -1), concatenateCurves([pieces[pieces.length - 1], pieces[0]])];
}

export const smoothPieces = (curve: NurbsCurve): NurbsCurve[] => cutCurve(curve, cornerParameters(curve));

/** The same closed curve, starting and ending at t. */
export const moveSeam = (curve: NurbsCurve, t: number): NurbsCurve => cutCurve(curve, [t])[0];
