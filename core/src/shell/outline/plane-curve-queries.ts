import { countBelow } from '../../math/sorted';
import type { CompiledPlaneCurve } from '../../spline/compiled/compiled-plane-curve';
import { solveLevel, type Axis } from '../region/plane-curve';
import { TRIM_KINK_ANGLE } from '../../spline/kink-angles';

/** Parameters between which the curve is short and simple enough to cross a line only once. */
export function curveSteps({ basis: { breaks, degree } }: CompiledPlaneCurve): number[] {
  const perSpan = degree === 1 ? 1 : Math.max(2, Math.ceil(8 / (breaks.length - 1)));
  const steps = [breaks[0]];
  for (let span = 1; span < breaks.length; span++) {
    for (let k = perSpan - 1; k >= 0; k--) steps.push(breaks[span] - ((breaks[span] - breaks[span - 1]) * k) / perSpan);
  }
  return steps;
}

/** Where the curve crosses the lines on which `axis` has one of the ascending `levels`. Running along one is not crossing it. */
export function steppedCrossings(
  curve: CompiledPlaneCurve,
  steps: number[],
  axis: Axis,
  levels: number[],
  margin: number,
): number[] {
  const crossings: number[] = [];
  let before = NaN;
  for (let i = 0; i < steps.length && levels.length > 0; i++) {
    curve.evaluate(steps[i]);
    const after = curve[axis];
    if (Math.abs(after - before) > 2 * margin) {
      const high = Math.max(before, after) + margin;
      const accuracy = 1e-13 * Math.abs(after - before);
      for (let k = countBelow(levels, Math.min(before, after) - margin); k < levels.length && levels[k] <= high; k++) {
        crossings.push(solveLevel(curve, axis, levels[k], steps[i - 1], steps[i], before, after, accuracy));
      }
    }
    before = after;
  }
  return crossings;
}

/** The knots at which the curve changes direction. A polyline keeps every bend, however slight. */
export function curveCorners(curve: CompiledPlaneCurve, widthU: number, widthV: number): number[] {
  const { basis } = curve;
  const slightest = basis.degree === 1 ? 1e-9 : TRIM_KINK_ANGLE;
  return basis.breaks.filter((knot, span) => {
    if (span === 0 || span === basis.breaks.length - 1 || basis.continuityBefore(span) > 0) return false;
    curve.evaluate(knot - 1e-6 * (knot - basis.breaks[span - 1]));
    const before = Math.atan2(curve.dv / widthV, curve.du / widthU);
    curve.evaluate(knot + 1e-6 * (basis.breaks[span + 1] - knot));
    const turn = Math.abs(Math.atan2(curve.dv / widthV, curve.du / widthU) - before);
    return Math.min(turn, 2 * Math.PI - turn) > slightest;
  });
}

/** Ascending, from `start` to `end`, without those that lie within a millionth of the range of another. */
export function distinctParameters(values: number[], start: number, end: number): number[] {
  const resolution = 1e-6 * (end - start);
  const distinct = [start];
  for (const t of values.sort((a, b) => a - b)) {
    if (t - distinct[distinct.length - 1] > resolution && end - t > resolution) distinct.push(t);
  }
  distinct.push(end);
  return distinct;
}
