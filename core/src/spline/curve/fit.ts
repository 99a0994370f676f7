import { ModelError } from '../../errors/model-error';
import { distance, type Vec3 } from '../../math/vec3';
import { requireCount } from '../../errors/require';
import { approximateRows, basisOnBreaks } from '../knots/approximate';
import { MAX_DEGREE } from '../knots/degree';
import { spacedParameters } from '../knots/interpolate';
import { evenBreaks, sampleParameters } from '../knots/knot-vector';
import { fitInBasis } from '../knots/least-squares';
import { splineToCurve } from '../knots/spline';
import type { NurbsCurve } from '../types';
import { closestPointOnCurve, refineOnCurve } from './closest-point';
import { curvePoint, isCurveClosed } from './evaluate';
import { divideByLength } from './length';

export interface FittedCurve {
  curve: NurbsCurve;
  /** The largest distance found from what the curve stands for. */
  deviation: number;
}

export interface FitOptions {
  /** How many distinct control points. */
  count: number;
  degree?: number;
  closed?: boolean;
}

export const MAX_FIT_POINTS = 1000;

/** Least squares on even knots, sliding each point's parameter to its foot. An open curve keeps both ends. */
export function fitCurve(points: readonly Vec3[], { count, degree = 3, closed = false }: FitOptions): FittedCurve {
  requireCount(degree, 'degree', 1, MAX_DEGREE);
  requireCount(count, `number of points for degree ${degree}`, Math.max(degree + 1, closed ? 3 : 2), MAX_FIT_POINTS);
  const gaps = points
    .slice(0, closed ? undefined : -1)
    .map((point, i) => distance(point, points[(i + 1) % points.length]));
  if (!gaps.some((gap) => gap > 0)) throw new ModelError('The points all coincide. Give at least two that are apart.');
  const spans = closed ? count : count - degree;
  const basis = basisOnBreaks(degree, evenBreaks(spans), closed);
  let parameters = spacedParameters(gaps, 'chord').slice(0, points.length);
  let best: FittedCurve | undefined;
  for (let pass = 0; ; pass++) {
    const curve = splineToCurve(fitInBasis(basis, parameters, points));
    const feet = points.map((point, i) => refineOnCurve(curve, point, parameters[i]));
    const deviation = feet.reduce((largest, foot) => Math.max(largest, foot.distance), 0);
    if (best && (pass === 8 || deviation > 0.99 * best.deviation)) {
      return deviation < best.deviation ? { curve, deviation } : best;
    }
    best = { curve, deviation };
    parameters = feet.map(({ t }) => t);
  }
}

/** Follows a function with a cubic, to a tolerance. `breaks` are the first knots; list one three times for a corner. */
export function approximateCurve(
  pointAt: (t: number) => Vec3,
  breaks: readonly number[],
  tolerance: number,
  { periodic = false, degree = 3 } = {},
): FittedCurve {
  const { spline, deviation } = approximateRows(pointAt, basisOnBreaks(degree, breaks, periodic), tolerance);
  return { curve: splineToCurve(spline), deviation };
}

/** The farthest that a sample of either curve lies from the other. */
export function curveDeviation(a: NurbsCurve, b: NurbsCurve): number {
  const oneWay = (from: NurbsCurve, to: NurbsCurve): number =>
    sampleParameters(from.degree, from.knots, Math.max(6, Math.ceil(600 / from.points.length) * 3)).reduce(
      (largest, t) => Math.max(largest, closestPointOnCurve(to, curvePoint(from, t)).distance),
      0,
    );
  return Math.max(oneWay(a, b), oneWay(b, a));
}

/** The nearest curve with this many evenly knotted points. A closed curve comes back periodic. */
export function rebuildCurve(curve: NurbsCurve, count: number, degree: number): FittedCurve {
  const closed = isCurveClosed(curve);
  const samples = divideByLength(curve, Math.max(120, 6 * Math.min(count, MAX_FIT_POINTS))).map((t) =>
    curvePoint(curve, t),
  );
  const rebuilt = fitCurve(closed ? samples.slice(0, -1) : samples, { count, degree, closed }).curve;
  return { curve: rebuilt, deviation: curveDeviation(curve, rebuilt) };
}
