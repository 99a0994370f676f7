import { memoize } from '../../math/memoize';
import { integrate } from '../../math/quadrature';
import { intervalAt } from '../../math/sorted';
import { length } from '../../math/vec3';
import { clampTo, type Interval } from '../basis';
import { sampleParameters } from '../knots/knot-vector';
import type { NurbsCurve } from '../types';
import { curveDerivatives, curveDomain } from './evaluate';

const speedAt = (curve: NurbsCurve, t: number): number => length(curveDerivatives(curve, t, 1)[1]);
const lengthOver = (curve: NurbsCurve, from: number, to: number): number =>
  integrate((t) => speedAt(curve, t), from, to);

/** The length from the start to every knot and to the middle of every span. */
const lengthTable = memoize((curve: NurbsCurve) => {
  const samples = sampleParameters(curve.degree, curve.knots, 2);
  const lengths = [0];
  samples.slice(1).forEach((t, i) => lengths.push(lengths[i] + lengthOver(curve, samples[i], t)));
  return { samples, lengths };
});

/** The arc length, to rounding error, of the whole curve or of a stretch of its parameters. */
export function curveLength(curve: NurbsCurve, [from, to]: Interval = curveDomain(curve)): number {
  const { samples, lengths } = lengthTable(curve);
  const upTo = (t: number): number => {
    const i = intervalAt(samples, t);
    return t === samples[i] ? lengths[i] : lengths[i] + lengthOver(curve, samples[i], t);
  };
  return upTo(clampTo(curveDomain(curve), to)) - upTo(clampTo(curveDomain(curve), from));
}

/** The parameter that lies this far along the curve. */
export function parameterAtLength(curve: NurbsCurve, wanted: number): number {
  const { samples, lengths } = lengthTable(curve);
  const i = intervalAt(lengths, wanted);
  let [low, high] = [samples[i], samples[i + 1]];
  if (wanted <= lengths[i]) return low;
  if (wanted >= lengths[i + 1]) return high;
  let t = low + ((high - low) * (wanted - lengths[i])) / (lengths[i + 1] - lengths[i]);
  for (let iteration = 0; iteration < 60; iteration++) {
    const excess = lengths[i] + lengthOver(curve, samples[i], t) - wanted;
    if (Math.abs(excess) <= 1e-12 * lengths[i + 1]) break;
    [low, high] = excess > 0 ? [low, t] : [t, high];
    const newton = t - excess / speedAt(curve, t);
    t = newton > low && newton < high ? newton : (low + high) / 2;
  }
  return t;
}

/** The count + 1 parameters that cut the curve into pieces of equal length. */
export function divideByLength(curve: NurbsCurve, count: number): number[] {
  const total = curveLength(curve);
  const inner = Array.from({ length: count - 1 }, (_, i) => parameterAtLength(curve, (total * (i + 1)) / count));
  const [start, end] = curveDomain(curve);
  return [start, ...inner, end];
}
