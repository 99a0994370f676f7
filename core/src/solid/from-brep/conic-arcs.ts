import { clampTo, type Interval } from '../../spline/basis';
import { clampedKnots } from '../../spline/knots/knot-vector';

/** From an analytic parameter to the parameter of the spline with the same shape. Both have the same range. */
export type ParameterMap = (t: number) => number;

export interface ConicArcs {
  knots: number[];
  controls: { x: number; y: number; weight: number }[];
  map: ParameterMap;
}

const CIRCULAR = { cos: Math.cos, sin: Math.sin, tan: Math.tan };
const HYPERBOLIC = { cos: Math.cosh, sin: Math.sinh, tan: Math.tanh };

/** (cos t, sin t) or (cosh t, sinh t) as equal rational quadratic arcs of at most a quarter turn. */
export function conicArcs(range: Interval, kind: 'ellipse' | 'hyperbola'): ConicArcs {
  const { cos, sin, tan } = kind === 'ellipse' ? CIRCULAR : HYPERBOLIC;
  const [from, to] = range;
  const count = Math.max(1, Math.ceil((to - from) / (Math.PI / 2) - 1e-3));
  const half = (to - from) / count / 2;
  const controls = Array.from({ length: 2 * count + 1 }, (_, i) => {
    const weight = i % 2 ? cos(half) : 1;
    return { x: cos(from + i * half) / weight, y: sin(from + i * half) / weight, weight };
  });
  const joints = Array.from({ length: 2 * count - 2 }, (_, i) => from + 2 * half * (1 + (i >> 1)));
  // Such an arc's parameter is proportional to the tangent of half the angle from its middle.
  const map = (t: number): number => {
    const middle = from + half * (1 + 2 * clampTo([0, count - 1], Math.floor((t - from) / (2 * half))));
    return middle + (half * tan((t - middle) / 2)) / tan(half / 2);
  };
  return { knots: clampedKnots(2, joints, range), controls, map };
}
