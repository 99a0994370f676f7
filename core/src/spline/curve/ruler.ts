import { memoize } from '../../math/memoize';
import { intervalAt } from '../../math/sorted';
import { length } from '../../math/vec3';
import { clampTo } from '../basis';
import { sampleParameters } from '../knots/knot-vector';
import type { NurbsCurve } from '../types';
import { curveDerivatives, curveDomain } from './evaluate';

/** Converts between a curve's parameter and the fraction of its length that lies before it. */
export interface Ruler {
  length: number;
  fractionAt: (t: number) => number;
  parameterAt: (fraction: number) => number;
}

/** The coefficients of 1, x, … x⁴ of the quartic with these values at x = 0, 1, … 4, by forward differences. */
function quarticThrough([a, b, c, d, e]: number[]): number[] {
  const [d1, d2, d3, d4] = [b - a, c - 2 * b + a, d - 3 * c + 3 * b - a, e - 4 * d + 6 * c - 4 * b + a];
  return [a, d1 - d2 / 2 + d3 / 3 - d4 / 4, d2 / 2 - d3 / 2 + (11 * d4) / 24, d3 / 6 - d4 / 4, d4 / 24];
}

const valueOf = (c: number[], x: number): number => c[0] + x * (c[1] + x * (c[2] + x * (c[3] + x * c[4])));
const integralOf = (c: number[], x: number): number =>
  x * (c[0] + x * (c[1] / 2 + x * (c[2] / 3 + x * (c[3] / 4 + (x * c[4]) / 5))));

/**
 * For thousands of look-ups, which never evaluate the curve again: its speed is tabled as quartics. That is good to
 * about nine digits, where `parameterAtLength` gives all of them at a hundred times the cost.
 */
export const rulerOf = memoize((curve: NurbsCurve): Ruler => {
  const domain = curveDomain(curve);
  const perSpan = curve.degree === 1 && !curve.weights ? 1 : curve.knots.length > 60 ? 4 : 12;
  const breaks = sampleParameters(curve.degree, curve.knots, perSpan);
  const lengths = [0];
  const speeds = breaks.slice(1).map((end, i) => {
    const step = (end - breaks[i]) / 4;
    const inner = [0, 1, 2, 3].map((k) => curveDerivatives(curve, breaks[i] + k * step, 1)[1]);
    const speed = quarticThrough([...inner, curveDerivatives(curve, end, 1, 'before')[1]].map((v) => step * length(v)));
    lengths.push(lengths[i] + integralOf(speed, 4));
    return speed;
  });
  const total = lengths[speeds.length];
  return {
    length: total,
    fractionAt(at) {
      const t = clampTo(domain, at);
      const i = intervalAt(breaks, t);
      const x = (4 * (t - breaks[i])) / (breaks[i + 1] - breaks[i]);
      return total > 0 ? (lengths[i] + integralOf(speeds[i], x)) / total : 0;
    },
    parameterAt(fraction) {
      if (fraction <= 0 || total === 0) return domain[0];
      if (fraction >= 1) return domain[1];
      const i = intervalAt(lengths, fraction * total);
      const wanted = fraction * total - lengths[i];
      let [low, high, x] = [0, 4, (4 * wanted) / (lengths[i + 1] - lengths[i]) || 0];
      for (let iteration = 0; iteration < 50; iteration++) {
        const excess = integralOf(speeds[i], x) - wanted;
        if (Math.abs(excess) <= 1e-15 * total) break;
        [low, high] = excess > 0 ? [low, x] : [x, high];
        const newton = x - excess / valueOf(speeds[i], x);
        x = newton > low && newton < high ? newton : (low + high) / 2;
      }
      return breaks[i] + (x / 4) * (breaks[i + 1] - breaks[i]);
    },
  };
});
