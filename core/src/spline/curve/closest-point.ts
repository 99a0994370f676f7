import { memoize } from '../../math/memoize';
import { distance, dot, subtract, type Vec3 } from '../../math/vec3';
import { clampTo, parameterAt } from '../basis';
import { breakpoints } from '../knots/knot-vector';
import { HullTree, polygonLengths } from '../hull-tree';
import type { NurbsCurve } from '../types';
import { curveDerivatives, curveDomain, curvePoint } from './evaluate';
import { clampCurve, splitCurve } from './split';

export interface CurvePosition {
  t: number;
  point: Vec3;
  distance: number;
}

function halve(piece: NurbsCurve, depth: number): NurbsCurve[] {
  const breaks = breakpoints(piece.degree, piece.knots);
  if (breaks.length > 2) return splitCurve(piece, breaks[breaks.length >> 1]);
  const { polygon, chord } = polygonLengths(piece.points, 0, 1, piece.degree + 1);
  const middle = (breaks[0] + breaks[1]) / 2;
  const straight = polygon <= 1.002 * chord;
  return straight || depth > 24 || middle === breaks[0] || middle === breaks[1] ? [] : splitCurve(piece, middle);
}

/** Its leaves are nearly straight Bézier curves. */
export const curveTree = memoize((curve: NurbsCurve) => new HullTree(clampCurve(curve), halve));

/** The nearest point of the whole curve. */
export function closestPointOnCurve(curve: NurbsCurve, target: Vec3): CurvePosition {
  return curveTree(curve).nearest(target, (piece) => {
    const domain = curveDomain(piece);
    const found = refineOnCurve(piece, target, parameterAt(domain, 0.5));
    // Beyond the centre of curvature the distance peaks inside the piece, and either end may be nearest.
    return domain.reduce((best, t) => {
      const point = curvePoint(piece, t);
      return distance(point, target) < best.distance ? { t, point, distance: distance(point, target) } : best;
    }, found);
  });
}

/** Descends from `start` to a locally nearest point, by Newton's method. */
export function refineOnCurve(curve: NurbsCurve, target: Vec3, start: number): CurvePosition {
  const domain = curveDomain(curve);
  const resolution = 1e-15 * (domain[1] - domain[0]);
  let t = clampTo(domain, start);
  let jet = curveDerivatives(curve, t);
  for (let iteration = 0; iteration < 50; iteration++) {
    const offset = subtract(jet[0], target);
    const gap = distance(jet[0], target);
    const speed = dot(jet[1], jet[1]);
    const bend = speed + dot(offset, jet[2]);
    let step = clampTo(domain, t - dot(offset, jet[1]) / Math.max(bend, 0.01 * speed)) - t;
    if (!(Math.abs(step) > resolution)) break;
    // So near the answer that distances no longer tell steps apart, one more Newton step gives the last digits.
    const final = Math.abs(step) * Math.sqrt(speed) <= 1e-7 * gap;
    let next = curveDerivatives(curve, t + step);
    for (let tries = 0; !final && tries < 8 && distance(next[0], target) >= gap; tries++) {
      next = curveDerivatives(curve, t + (step /= 3));
    }
    if (!final && distance(next[0], target) >= gap) break;
    [t, jet] = [clampTo(domain, t + step), next];
    if (final) break;
  }
  return { t, point: jet[0], distance: distance(jet[0], target) };
}
