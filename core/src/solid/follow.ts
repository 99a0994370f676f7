import { length, type Vec3 } from '../math/vec3';
import { parameterAt, type Interval } from '../spline/basis';
import { approximateRows, basisOnBreaks } from '../spline/knots/approximate';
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

/** A smooth spline that keeps in step with a function. With `speeds`, the function gives a surface's parameters. */
export function follow(
  pointAt: (t: number) => Vec3,
  range: Interval,
  tolerance: number,
  speeds: Speeds = [1, 1],
  { bridgesJumps = false } = {},
): NurbsCurve {
  const factors = [...speeds, 1];
  const scaled = (t: number): number[] => pointAt(t).map((x, axis) => x * factors[axis]);
  const basis = basisOnBreaks(DEGREE, evenSteps(range, 4));
  const { spline } = approximateRows(scaled, basis, tolerance, { maxRows: MAX_POINTS, bridgesJumps });
  return splineToCurve({ ...spline, rows: spline.rows.map((row) => row.map((x, axis) => x / factors[axis])) });
}

/** The greatest at these parameters, and never zero. */
export function speedsAt(surface: NurbsSurface, parameters: readonly Vec3[]): Speeds {
  const frames = parameters.map(([u, v]) => surfaceDerivatives(surface, u, v));
  const [u, v] = (['du', 'dv'] as const).map((way) => frames.reduce((max, at) => Math.max(max, length(at[way])), 0));
  return [u || v || 1, v || u || 1];
}
