import { boxOfPoints } from '../../math/box';
import type { Interval } from '../../spline/basis';
import { curveEnd, curvePoint, curveStart } from '../../spline/curve/evaluate';
import { sampleParameters } from '../../spline/knots/knot-vector';
import type { NurbsCurve } from '../../spline/types';

/** A curve that overshoots a seam or a pole by this fraction of the face does so by error. */
const OVERSHOOT = 1e-5;

/** Past both sides of a seam there is no face to lose, so there a larger overshoot is an error too. */
const SEAM_OVERSHOOT = 1e-3;

/** The least range of one coordinate that holds the curves. `period` is given where the surface goes round. */
export function extentOf(curves: readonly NurbsCurve[], axis: 0 | 1, period?: number): Interval {
  const ends = ([-1, 1] as const).map((sign) => sign * farthest(curves, axis, sign));
  const slack = OVERSHOOT * (ends[1] - ends[0]);
  const levels = curves.flatMap(({ points }) => {
    const { min, max } = boxOfPoints(points);
    return max[axis] - min[axis] <= 1e-7 * slack ? [min[axis]] : [];
  });
  const seam: Interval = [Math.min(...levels), Math.max(...levels)];
  const isFullTurn = period && Math.abs(seam[1] - seam[0] - period) <= 1e-9 * period;
  if (isFullTurn && ends[1] - ends[0] <= (1 + SEAM_OVERSHOOT) * period) return seam;
  const snap = (end: number): number =>
    levels.filter((level) => Math.abs(level - end) <= slack).sort((a, b) => Math.abs(a - end) - Math.abs(b - end))[0] ??
    end;
  return [snap(ends[0]), snap(ends[1])];
}

/** The most of `sign` times the coordinate. Only a curve whose control points pass the best so far is searched. */
function farthest(curves: readonly NurbsCurve[], axis: 0 | 1, sign: -1 | 1): number {
  let best = -Infinity;
  for (const curve of curves) best = Math.max(best, sign * curveStart(curve)[axis], sign * curveEnd(curve)[axis]);
  for (const curve of curves) {
    if (curve.points.some((x, i) => i % 3 === axis && sign * x > best))
      best = Math.max(best, search(curve, axis, sign));
  }
  return best;
}

/** The best sample, then a ternary search beside it. */
function search(curve: NurbsCurve, axis: 0 | 1, sign: -1 | 1): number {
  const height = (t: number): number => sign * curvePoint(curve, t)[axis];
  const samples = sampleParameters(curve.degree, curve.knots, 2 * curve.degree - 1);
  const heights = samples.map(height);
  const best = heights.reduce((top, value, i) => (value > heights[top] ? i : top), 0);
  let [low, high] = [samples[Math.max(0, best - 1)], samples[Math.min(samples.length - 1, best + 1)]];
  for (let step = 0; step < 40 && curve.degree > 1; step++) {
    const third = (high - low) / 3;
    if (height(low + third) < height(high - third)) low += third;
    else high -= third;
  }
  return Math.max(heights[best], height((low + high) / 2));
}
