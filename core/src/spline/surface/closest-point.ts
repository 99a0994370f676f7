import { distance, dot, subtract, type Vec3 } from '../../math/vec3';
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
  return patchTree(surface).nearest(target, (patch) => {
    const { u, v } = surfaceDomain(patch);
    return refineOnSurface(patch, target, parameterAt(u, 0.5), parameterAt(v, 0.5));
  });
}

/** Newton steps in (u, v) for the squared distance: jointly, and with one parameter held, as on a border. */
function descentSteps(jet: SurfaceDerivatives, target: Vec3): [number, number][] {
  const offset = subtract(jet.point, target);
  const [slopeU, slopeV] = [dot(offset, jet.du), dot(offset, jet.dv)];
  const [e, f, g] = [dot(jet.du, jet.du), dot(jet.du, jet.dv), dot(jet.dv, jet.dv)];
  const uu = Math.max(e + dot(offset, jet.duu), 0.01 * e);
  const vv = Math.max(g + dot(offset, jet.dvv), 0.01 * g);
  const uv = f + dot(offset, jet.duv);
  const [a, b, c] = uu * vv > uv * uv ? [uu, uv, vv] : [e, f, g];
  const determinant = a * c - b * b;
  return [
    [(b * slopeV - c * slopeU) / determinant, (b * slopeU - a * slopeV) / determinant],
    [-slopeU / uu, 0],
    [0, -slopeV / vv],
  ];
}

const leaves = ([start, end]: Interval, t: number, step: number): boolean =>
  (t <= start && step < 0) || (t >= end && step > 0);

/** Descends from (u, v) to a locally nearest point, without leaving the domain. */
export function refineOnSurface(surface: NurbsSurface, target: Vec3, startU: number, startV: number): SurfacePosition {
  const domain = surfaceDomain(surface);
  let [u, v] = [clampTo(domain.u, startU), clampTo(domain.v, startV)];
  let jet = surfaceDerivatives(surface, u, v);
  let gap = distance(jet.point, target);

  /** Whether the step, or a part of it, made progress that is worth following. */
  const advance = ([stepU, stepV]: [number, number]): boolean => {
    if (!Number.isFinite(stepU + stepV) || leaves(domain.u, u, stepU) || leaves(domain.v, v, stepV)) return false;
    // A step many times the domain, as beside a pole, would still overshoot after every shortening.
    const longest = Math.max(
      Math.abs(stepU) / (domain.u[1] - domain.u[0]),
      Math.abs(stepV) / (domain.v[1] - domain.v[0]),
    );
    if (longest < 1e-15) return false;
    for (let tries = 0, part = Math.min(1, 1 / longest); tries < 6; tries++, part /= 3) {
      const [nextU, nextV] = [clampTo(domain.u, u + part * stepU), clampTo(domain.v, v + part * stepV)];
      const next = surfaceDerivatives(surface, nextU, nextV);
      // So near the answer that distances no longer tell steps apart, one more Newton step gives the last digits.
      const final = longest < 1e-7 && tries === 0 && nextU === u + stepU && nextV === v + stepV;
      if (!final && distance(next.point, target) >= gap) continue;
      [u, v, jet, gap] = [nextU, nextV, next, distance(next.point, target)];
      return !final;
    }
    return false;
  };

  for (let iteration = 0; iteration < 50; iteration++) {
    const steps = descentSteps(jet, target);
    const before = jet;
    if (advance(steps[0])) continue;
    if (jet !== before || !steps.slice(1).some(advance)) break;
  }
  return { u, v, point: jet.point, distance: gap };
}
