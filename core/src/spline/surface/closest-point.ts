import { memoize } from '../../math/memoize';
import { angleBetween, cross, distance, dot, subtract, type Vec3 } from '../../math/vec3';
import { clampTo, parameterAt, type Interval } from '../basis';
import type { NurbsSurface } from '../types';
import { surfaceDerivatives, surfaceDomain, type SurfaceDerivatives } from './evaluate';
import { patchTree } from './patch-tree';

export interface SurfacePosition {
  u: number;
  v: number;
  point: Vec3;
  distance: number;
}

/** The nearest point of the whole untrimmed surface. */
export function closestPointOnSurface(surface: NurbsSurface, target: Vec3): SurfacePosition {
  return patchTree(surface).nearest(target, (patch) =>
    startsOn(patch)
      .map(([u, v]) => refineOnSurface(patch, target, u, v))
      .reduce((best, found) => (found.distance < best.distance ? found : best)),
  );
}

/** The middle; but a thin patch can fold however straight its lines are, and then its corners are tried too. */
const startsOn = memoize((patch: NurbsSurface): number[][] => {
  const { u, v } = surfaceDomain(patch);
  const middle = [parameterAt(u, 0.5), parameterAt(v, 0.5)];
  const corners = [0.02, 0.98].flatMap((a) => [0.02, 0.98].map((b) => [parameterAt(u, a), parameterAt(v, b)]));
  const [normal, ...others] = [middle, ...corners]
    .map(([s, t]) => surfaceDerivatives(patch, s, t))
    .map(({ du, dv }) => cross(du, dv));
  return others.every((other) => angleBetween(normal, other) < Math.PI / 4) ? [middle] : [middle, ...corners];
});

type Step = [u: number, v: number];

/** The step, within the room that there is, that minimises a convex quadratic model of the squared distance. */
function bestStep(jet: SurfaceDerivatives, target: Vec3, roomU: Interval, roomV: Interval): Step {
  const offset = subtract(jet.point, target);
  const [slopeU, slopeV] = [dot(offset, jet.du), dot(offset, jet.dv)];
  const [e, f, g] = [dot(jet.du, jet.du), dot(jet.du, jet.dv), dot(jet.dv, jet.dv)];
  const uu = Math.max(e + dot(offset, jet.duu), 0.01 * e);
  const vv = Math.max(g + dot(offset, jet.dvv), 0.01 * g);
  const uv = f + dot(offset, jet.duv);
  const alongU = (slope: number, curving: number): number => clampTo(roomU, -slope / curving || 0);
  const alongV = (slope: number, curving: number): number => clampTo(roomV, -slope / curving || 0);
  // On a border that the target lies beyond, only the bending along the border matters.
  if (roomU.includes(0) && alongU(slopeU, uu) === 0 && uu * vv <= uv * uv) return [0, alongV(slopeV, vv)];
  if (roomV.includes(0) && alongV(slopeV, vv) === 0 && uu * vv <= uv * uv) return [alongU(slopeU, uu), 0];
  const [a, b, c] = uu * vv > uv * uv ? [uu, uv, vv] : [e, f, g];
  const free: Step = [(b * slopeV - c * slopeU) / (a * c - b * b), (b * slopeU - a * slopeV) / (a * c - b * b)];
  if (free[0] === clampTo(roomU, free[0]) && free[1] === clampTo(roomV, free[1])) return free;
  const gain = ([x, y]: Step): number => x * (slopeU + (a * x) / 2 + b * y) + y * (slopeV + (c * y) / 2);
  return [
    ...[0, ...roomU].map((x): Step => [x, alongV(slopeV + b * x, c)]),
    ...[0, ...roomV].map((y): Step => [alongU(slopeU + b * y, a), y]),
  ].reduce((best, step) => (gain(step) < gain(best) ? step : best));
}

/** Descends from (u, v) to a locally nearest point, without leaving the domain. */
export function refineOnSurface(surface: NurbsSurface, target: Vec3, startU: number, startV: number): SurfacePosition {
  const domain = surfaceDomain(surface);
  const [[left, right], [bottom, top]] = [domain.u, domain.v];
  let [u, v] = [clampTo(domain.u, startU), clampTo(domain.v, startV)];
  let jet = surfaceDerivatives(surface, u, v);
  for (let iteration = 0, moving = true; moving && iteration < 100; iteration++) {
    const gap = distance(jet.point, target);
    const [stepU, stepV] = bestStep(jet, target, [left - u, right - u], [bottom - v, top - v]);
    const longest = Math.max(Math.abs(stepU) / (right - left), Math.abs(stepV) / (top - bottom));
    if (!(longest > 1e-15)) break;
    // So near the answer that distances no longer tell steps apart, one more Newton step gives the last digits.
    const final = longest < 1e-7;
    moving = false;
    for (let tries = 0, part = 1; tries < 10; tries++, part /= 3) {
      const [nextU, nextV] = [clampTo(domain.u, u + part * stepU), clampTo(domain.v, v + part * stepV)];
      const next = surfaceDerivatives(surface, nextU, nextV);
      const closer = distance(next.point, target) < gap;
      if (!closer && !final) continue;
      [u, v, jet, moving] = [nextU, nextV, next, closer && (!final || distance(next.point, target) < gap / 2)];
      break;
    }
  }
  return { u, v, point: jet.point, distance: distance(jet.point, target) };
}
