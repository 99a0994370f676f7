import { add, addScaled, cross, dot, length, normalize, scale, type Vec3 } from '../../math/vec3';
import { findSpan } from '../basis';
import type { NurbsSurface } from '../types';
import { surfaceDerivatives, type SurfaceDerivatives } from './evaluate';

/** Below this, relative to the larger tangent, the tangents do not span a plane. */
const DEGENERATE = 1e-8;

/** From t into its span, by at least half the span's width. */
function inwardStep(degree: number, knots: number[], t: number): number {
  const span = findSpan(degree, knots, t);
  return t - knots[span] < knots[span + 1] - t ? knots[span + 1] - t : knots[span] - t;
}

function isRegular({ du, dv }: SurfaceDerivatives, stepU: number, stepV: number, limit: number): boolean {
  const extent = Math.max(dot(du, du) * stepU * stepU, dot(dv, dv) * stepV * stepV);
  return length(cross(du, dv)) * Math.abs(stepU * stepV) > limit * extent;
}

/** Where the tangents fail, the derivatives at the nearest place inside where they do not. */
function regularDerivatives(surface: NurbsSurface, u: number, v: number, limit: number): SurfaceDerivatives {
  const stepU = inwardStep(surface.degreeU, surface.knotsU, u);
  const stepV = inwardStep(surface.degreeV, surface.knotsV, v);
  let jet = surfaceDerivatives(surface, u, v);
  for (let fraction = 2 ** -20; fraction < 1 && !isRegular(jet, stepU, stepV, limit); fraction *= 8) {
    jet = surfaceDerivatives(surface, u + fraction * stepU, v + fraction * stepV);
  }
  return jet;
}

/** The unit vector along ∂u × ∂v. At a pole or a collapsed edge it is the limit from inside the surface. */
export function surfaceNormal(surface: NurbsSurface, u: number, v: number): Vec3 {
  const jet = surfaceDerivatives(surface, u, v);
  const stepU = inwardStep(surface.degreeU, surface.knotsU, u);
  const stepV = inwardStep(surface.degreeV, surface.knotsV, v);
  if (isRegular(jet, stepU, stepV, DEGENERATE)) return normalize(cross(jet.du, jet.dv));
  // The first-order term of ∂u × ∂v on the way inwards.
  const changeU = addScaled(scale(jet.duu, stepU), jet.duv, stepV);
  const changeV = addScaled(scale(jet.duv, stepU), jet.dvv, stepV);
  const limit = add(cross(changeU, jet.dv), cross(jet.du, changeV));
  const extent = Math.max(length(changeU), length(jet.du)) * stepU;
  const across = Math.max(length(changeV), length(jet.dv)) * stepV;
  const significant = length(limit) * Math.abs(stepU * stepV) > 1e-6 * Math.max(extent * extent, across * across);
  if (significant) return normalize(limit);
  const inside = regularDerivatives(surface, u, v, DEGENERATE);
  const normal = normalize(cross(inside.du, inside.dv));
  return length(normal) > 0 ? normal : [0, 0, 1];
}

export interface SurfaceCurvature {
  gaussian: number;
  /** Positive where the surface bends towards its normal, so negative on a sphere whose normals point out. */
  mean: number;
  /** The smaller, then the larger. */
  principal: [number, number];
}

/** At a pole it is taken just beside the pole. */
export function surfaceCurvature(surface: NurbsSurface, u: number, v: number): SurfaceCurvature {
  const { du, dv, duu, duv, dvv } = regularDerivatives(surface, u, v, 1e-5);
  const area = cross(du, dv);
  const squared = dot(area, area);
  if (squared === 0) return { gaussian: 0, mean: 0, principal: [0, 0] };
  const [l, m, n] = [duu, duv, dvv].map((second) => dot(second, normalize(area)));
  const gaussian = (l * n - m * m) / squared;
  const mean = (l * dot(dv, dv) - 2 * m * dot(du, dv) + n * dot(du, du)) / (2 * squared);
  const spread = Math.sqrt(Math.max(0, mean * mean - gaussian));
  return { gaussian, mean, principal: [mean - spread, mean + spread] };
}
