import { distance } from '../../math/vec3';
import { curveSize } from '../curve/evaluate';
import { requireCount } from '../../errors/require';
import { basisOnBreaks } from '../knots/approximate';
import { MAX_DEGREE } from '../knots/degree';
import type { Basis } from '../knots/interpolate';
import { evenBreaks } from '../knots/knot-vector';
import { fitInBasis } from '../knots/least-squares';
import { splineRowAt } from '../knots/range';
import { rowDistance, splineToSurface, surfaceToSpline } from '../knots/spline';
import type { Direction, NurbsSurface } from '../types';
import { refineOnSurface } from './closest-point';
import { surfaceDomain, surfacePoint } from './evaluate';

export const MAX_REBUILD_POINTS = 200;

export interface NetRequest {
  /** How many distinct control points. */
  count: number;
  degree: number;
}

function evenBasis(surface: NurbsSurface, direction: Direction, { count, degree }: NetRequest): Basis {
  const domain = surfaceDomain(surface)[direction];
  const spline = surfaceToSpline(surface, direction);
  const [first, last] = domain.map((t) => splineRowAt(spline, t));
  const closed = rowDistance(first, last, spline.rational) <= 1e-9 * curveSize(surface);
  requireCount(degree, `degree in ${direction}`, 1, MAX_DEGREE);
  requireCount(count, `number of points in ${direction}`, Math.max(degree + 1, closed ? 3 : 2), MAX_REBUILD_POINTS);
  return basisOnBreaks(degree, evenBreaks(closed ? count : count - degree, domain), closed);
}

/** The least-squares fit on an even net. It keeps the parameters, so trims carry over, and closed directions stay closed. */
export function rebuildSurface(
  surface: NurbsSurface,
  u: NetRequest,
  v: NetRequest,
): { surface: NurbsSurface; deviation: number } {
  const domain = surfaceDomain(surface);
  const [basisU, basisV] = [evenBasis(surface, 'u', u), evenBasis(surface, 'v', v)];
  const [us, vs] = [evenBreaks(Math.max(60, 3 * u.count), domain.u), evenBreaks(Math.max(60, 3 * v.count), domain.v)];
  const grid = vs.map((t) => us.map((s) => surfacePoint(surface, s, t)));
  const lines = grid.map((points) => fitInBasis(basisU, us, points).rows.flat());
  const rebuilt = splineToSurface(fitInBasis(basisV, vs, lines), 'v', basisU);
  let deviation = 0;
  vs.forEach((t, j) =>
    us.forEach((s, i) => {
      if (distance(grid[j][i], surfacePoint(rebuilt, s, t)) <= deviation) return;
      deviation = Math.max(deviation, refineOnSurface(rebuilt, grid[j][i], s, t).distance);
    }),
  );
  return { surface: rebuilt, deviation };
}

/** The farthest that a sample of one surface lies from another with much the same parameters. */
export function surfaceDeviation(from: NurbsSurface, to: NurbsSurface): number {
  const { u, v } = surfaceDomain(from);
  const gaps = evenBreaks(40, u).flatMap((s) =>
    evenBreaks(40, v).map((t) => refineOnSurface(to, surfacePoint(from, s, t), s, t).distance),
  );
  return Math.max(...gaps);
}
