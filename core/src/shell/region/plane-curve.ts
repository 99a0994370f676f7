import { gaussLegendre } from '../../math/quadrature';

/**
 * A curve of (u, v) that leaves its point and derivative in its fields. Cutting needs Bézier arcs, for their hulls,
 * and meshing needs compiled curves, for speed. The queries here serve both.
 */
export interface PlaneCurve {
  u: number;
  v: number;
  du: number;
  dv: number;
  evaluate(t: number): void;
}

export type Axis = 'u' | 'v';

/**
 * Where `axis` has the value `level`, to within `accuracy`, between two parameters at which it has the values
 * `atLow` and `atHigh`. Newton's method, kept inside a shrinking bracket.
 */
export function solveLevel(
  curve: PlaneCurve,
  axis: Axis,
  level: number,
  low: number,
  high: number,
  atLow: number,
  atHigh: number,
  accuracy = 0,
): number {
  const fraction = (level - atLow) / (atHigh - atLow);
  if (fraction <= 0 || fraction >= 1) return fraction <= 0 ? low : high;
  const resolution = 1e-15 * (high - low);
  let t = low + (high - low) * fraction;
  for (let step = 0; step < 60; step++) {
    curve.evaluate(t);
    const miss = curve[axis] - level;
    if (Math.abs(miss) <= accuracy) break;
    if (miss > 0 === atHigh > atLow) high = t;
    else low = t;
    const next = t - miss / (axis === 'u' ? curve.du : curve.dv);
    if (Math.abs(next - t) <= resolution) break;
    t = next > low && next < high ? next : (low + high) / 2;
  }
  return t;
}

/** A curve with ascending parameters, from its start to its end, between which it bends little. */
export interface SteppedCurve {
  curve: PlaneCurve;
  steps: readonly number[];
  /** Whether it does not bend at all between them. */
  isPolyline: boolean;
}

const { nodes: NODES, weights: WEIGHTS } = gaussLegendre(5);

/**
 * The area inside a loop, positive when it runs anticlockwise: that of the polygon through its steps, which also
 * closes any gaps, and by Green's theorem that between each chord and the curve. Close enough to rank and to orient by.
 */
export function loopArea(loop: readonly SteppedCurve[]): number {
  if (loop.length === 0) return 0;
  const first = loop[0].curve;
  first.evaluate(loop[0].steps[0]);
  const { u: originU, v: originV } = first;
  let twice = 0;
  let u = originU;
  let v = originV;
  for (const { curve, steps, isPolyline } of loop) {
    for (let i = 0; i < steps.length; i++) {
      for (let k = 0; i > 0 && !isPolyline && k < NODES.length; k++) {
        const width = steps[i] - steps[i - 1];
        curve.evaluate(steps[i - 1] + width * NODES[k]);
        twice += ((curve.u - u) * curve.dv - (curve.v - v) * curve.du) * width * WEIGHTS[k];
      }
      curve.evaluate(steps[i]);
      twice += (u - originU) * (curve.v - originV) - (v - originV) * (curve.u - originU);
      u = curve.u;
      v = curve.v;
    }
  }
  return twice / 2;
}
