import { memoize } from '../../math/memoize';
import type { Vec3 } from '../../math/vec3';
import { clampTo, parameterAt } from '../../spline/basis';
import { breakpoints } from '../../spline/knots/knot-vector';
import { brepCurvePoint } from '../brep/curve-point';
import type { BrepEdge } from '../brep/types';
import { evenSteps } from '../follow';

export const edgePoint = ({ curve, start }: BrepEdge, t: number): Vec3 =>
  curve ? brepCurvePoint(curve, t) : start.point;

/** Enough points to see the edge's shape, both ends included. The number of steps is even. */
export const edgeSamples = memoize((edge: BrepEdge): { ts: number[]; points: Vec3[] } => {
  const ts = parametersOf(edge);
  return { ts, points: ts.map((t) => edgePoint(edge, t)) };
});

function parametersOf({ curve, range }: BrepEdge): number[] {
  const [from, to] = range;
  if (curve?.type === 'ellipse') return evenSteps(range, 2 * clampTo([3, 12], Math.ceil((to - from) / 0.53)));
  if (curve?.type !== 'spline') return evenSteps(range, 4);
  const margin = 1e-6 * (to - from);
  const inner = breakpoints(curve.spline.degree, curve.spline.knots).filter(
    (t) => t > from + margin && t < to - margin,
  );
  const breaks = [from, ...inner, to];
  const steps = 2 * Math.ceil(6 / (breaks.length - 1));
  const ts = [from];
  for (let i = 1; i < breaks.length; i++) {
    for (let k = 1; k <= steps; k++) ts.push(parameterAt([breaks[i - 1], breaks[i]], k / steps));
  }
  return ts;
}
