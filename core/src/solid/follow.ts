import { length, type Vec3 } from '../math/vec3';
import { clampTo, parameterAt, type Interval } from '../spline/basis';
import { approximateRows, basisOnBreaks } from '../spline/knots/approximate';
import type { Basis } from '../spline/knots/interpolate';
import { breakpoints, multiplicity, repeated } from '../spline/knots/knot-vector';
import { splineToCurve } from '../spline/knots/spline';
import { surfaceDerivatives } from '../spline/surface/evaluate';
import type { NurbsCurve, NurbsSurface } from '../spline/types';

/** Edges are followed to some eight digits, for which a quintic needs a third of a cubic's points. */
const DEGREE = 5;
const MAX_POINTS = 500;

/** How far a unit of each coordinate moves a point in space. */
export type Speeds = [number, number];

export const evenSteps = (range: Interval, count: number): number[] =>
  Array.from({ length: count + 1 }, (_, i) => parameterAt(range, i / count));

/** Where something that holds at the end of an interval, and not at its start, begins to hold. */
export function bisect([low, high]: Interval, holds: (t: number) => boolean, steps = 50): number {
  for (let step = 0; step < steps; step++) {
    const middle = (low + high) / 2;
    if (holds(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/** A smooth spline that keeps in step with a function. With `speeds`, the function gives a surface's parameters. */
export function follow(
  pointAt: (t: number) => Vec3,
  range: Interval,
  tolerance: number,
  speeds: Speeds = [1, 1],
  { bridgesJumps = false, basis = basisOnBreaks(DEGREE, evenSteps(range, 4)) } = {},
): NurbsCurve {
  const factors = [...speeds, 1];
  const scaled = (t: number): number[] => {
    const point = pointAt(t);
    return [point[0] * speeds[0], point[1] * speeds[1], point[2]];
  };
  const { spline } = approximateRows(scaled, basis, tolerance, {
    maxRows: MAX_POINTS + basis.knots.length,
    bridgesJumps,
  });
  return splineToCurve({ ...spline, rows: spline.rows.map((row) => row.map((x, axis) => x / factors[axis])) });
}

/**
 * A basis for following the image of a curve, which is no smoother than the curve is: it has the curve's knots, with the
 * same continuity at them. At `joints`, the map that gives the image has only a first derivative.
 */
export function basisLike({ degree, knots }: NurbsCurve, [from, to]: Interval, joints: number[] = []): Basis {
  const margin = 1e-4 * (to - from);
  const isInner = (t: number): boolean => t > from + margin && t < to - margin;
  const inner = breakpoints(degree, knots).filter(isInner);
  const raised = clampTo([inner.length > 8 ? 3 : DEGREE, 7], degree);
  const repeats = new Map(inner.map((t) => [t, clampTo([1, raised], multiplicity(knots, t) + raised - degree)]));
  for (const joint of joints.filter(isInner)) {
    const t = [...repeats.keys()].find((knot) => Math.abs(knot - joint) < margin) ?? joint;
    repeats.set(t, Math.max(repeats.get(t) ?? 0, raised - 1));
  }
  const breaks = [...repeats].sort(([a], [b]) => a - b).flatMap(([t, count]) => repeated(t, count));
  return basisOnBreaks(raised, [from, ...breaks, to]);
}

/** The greatest at these parameters, and never zero. */
export function speedsAt(surface: NurbsSurface, parameters: readonly Vec3[]): Speeds {
  const frames = parameters.map(([u, v]) => surfaceDerivatives(surface, u, v));
  const [u, v] = (['du', 'dv'] as const).map((way) => frames.reduce((max, at) => Math.max(max, length(at[way])), 0));
  return [u || v || 1, v || u || 1];
}
