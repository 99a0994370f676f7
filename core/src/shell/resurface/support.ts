import { worldToPlane, type Plane } from '../../math/plane';
import { addScaled, dot, scale, subtract, type Vec3 } from '../../math/vec3';
import { clampTo, type Interval } from '../../spline/basis';
import { CompiledSurface } from '../../spline/compiled/compiled-surface';
import { extendsNaturally, splineOver } from '../../spline/knots/extend';
import { editSurface, surfaceToSpline } from '../../spline/knots/spline';
import { planeSurface } from '../../spline/surface/primitives';
import type { NurbsSurface } from '../../spline/types';
import { domainRect } from '../face';
import type { Rect, Vec2 } from '../region/arc';
import { isCollapsed, SIDES } from '../sides';

const MAX_STEPS = 30;
/** As a fraction of the surface's size. */
const AT_POLE = 1e-4;
/** An end span may carry on for this fraction of its width before the true extension is worked out. */
const OVERHANG = 0.02;

/** A place on a support's surface, before the offset. */
export interface Foot {
  support: Support;
  uv: Vec2;
  point: Vec3;
  du: Vec3;
  dv: Vec3;
  /** Towards the front. */
  normal: Vec3;
}

export const offsetPoint = ({ point, normal, support }: Foot): Vec3 => addScaled(point, normal, support.offset);

/** A step in (u, v) as a step in space, to first order. */
export const stepInSpace = ({ du, dv }: Foot, [u0, v0]: Vec2, [u1, v1]: Vec2): Vec3 =>
  addScaled(scale(du, u1 - u0), dv, v1 - v0);

const far = (side: number): number => (side < 2 ? -Infinity : Infinity);

/** The sides of the domain that are poles. The others are infinitely far. */
export function poleLimits(surface: NurbsSurface): Rect {
  const [bottom, right, top, left] = SIDES.map((side) => isCollapsed(surface, side));
  return [left, bottom, right, top].map((isPole, k) => (isPole ? domainRect(surface)[k] : far(k))) as Rect;
}

/**
 * What a new face lies on: the points at a signed distance from a surface that carries on past its borders.
 * All searching is done on that surface, so an offset needs no fit until its trims are known.
 */
export class Support {
  readonly domain: Rect;
  /** No parameter passes a pole. */
  readonly limits: Rect;
  /** It is curved and has been moved, so it takes its corners along. */
  carriesCorners = false;
  private readonly compiled: CompiledSurface;
  /** Within these parameters, `compiled` is the extended surface too. */
  private readonly plain: Rect;
  private extended?: CompiledSurface;

  /** The parameters on a plane are its coordinates. */
  static flat(plane: Plane, offset: number): Support {
    return new Support(planeSurface(plane, [0, 1], [0, 1]), 1, offset, plane);
  }

  /** `sense` is -1 if the front is opposite to ∂u × ∂v. */
  constructor(
    readonly surface: NurbsSurface,
    readonly sense: number,
    readonly offset: number,
    readonly plane?: Plane,
  ) {
    this.domain = domainRect(surface);
    this.compiled = new CompiledSurface(surface);
    this.limits = poleLimits(surface);
    const isNatural = (['u', 'v'] as const).map((way) => extendsNaturally(surfaceToSpline(surface, way)));
    this.plain = this.domain.map((end, k) => {
      const { breaks } = k % 2 ? this.compiled.basisV : this.compiled.basisU;
      return isNatural[k % 2] ? far(k) : end + OVERHANG * (end - breaks[k < 2 ? 1 : breaks.length - 2]);
    }) as Rect;
  }

  /** Planes and quadrics have degree 2 at most, and their offsets are exact. */
  get isFreeForm(): boolean {
    return Math.max(this.surface.degreeU, this.surface.degreeV) > 2;
  }

  at(uv: Vec2): Foot {
    const { x, y, z, ux, uy, uz, vx, vy, vz, nx, ny, nz } = this.evaluate(uv);
    const { sense } = this;
    const normal: Vec3 = [sense * nx, sense * ny, sense * nz];
    return { support: this, uv, point: [x, y, z], du: [ux, uy, uz], dv: [vx, vy, vz], normal };
  }

  /** The foot of the perpendicular from a point, by Newton's method from a guess. */
  project(target: Vec3, guess: Vec2): Foot {
    if (this.plane) return this.at(worldToPlane(this.plane, target).slice(0, 2) as Vec2);
    const { domain, limits, surface } = this;
    const widths = [domain[2] - domain[0], domain[3] - domain[1]];
    const strides = [surface.degreeU, surface.degreeV].map((degree, k) => (degree > 1 ? widths[k] / 5 : Infinity));
    let foot = this.at(guess);
    for (let step = 0; step < MAX_STEPS; step++) {
      const { uv } = foot;
      const next = this.newtonStep(foot, target).map((move, k) =>
        clampTo([limits[k], limits[k + 2]], uv[k] + clampTo([-strides[k], strides[k]], move || 0)),
      ) as Vec2;
      const moved = Math.abs(next[0] - uv[0]) / widths[0] + Math.abs(next[1] - uv[1]) / widths[1];
      if (moved < 1e-13) break;
      foot = this.at(next);
      if (moved < 1e-7) break;
    }
    return foot;
  }

  /** The surface over a rectangle of parameters, before the offset. */
  over([u0, v0, u1, v1]: Rect): NurbsSurface {
    const u: Interval = [u0, u1];
    const v: Interval = [v0, v1];
    if (this.plane) return { ...planeSurface(this.plane, u, v), knotsU: [u0, u0, u1, u1], knotsV: [v0, v0, v1, v1] };
    const alongU = editSurface(this.surface, 'u', (spline) => splineOver(spline, u));
    return editSurface(alongU, 'v', (spline) => splineOver(spline, v));
  }

  /** `foot` must be the last place evaluated. */
  private newtonStep({ uv, point, du, dv, normal }: Foot, target: Vec3): Vec2 {
    const { bendUU, bendUV, bendVV } = this.surfaceAt(uv);
    const gap = subtract(target, point);
    const height = this.sense * dot(gap, normal);
    const first = [dot(du, du), dot(du, dv), dot(dv, dv)];
    const second = [first[0] - height * bendUU, first[1] - height * bendUV, first[2] - height * bendVV];
    const determinant = ([e, f, g]: number[]): number => e * g - f * f;
    // Past a centre of curvature, Newton's step would lead to the farthest point.
    const form = second[0] > 0 && determinant(second) > 1e-6 * determinant(first) ? second : first;
    const [[e, f, g], p, q] = [form, dot(gap, du), dot(gap, dv)];
    // Straight above a pole, the parameter that goes round it is left as it is.
    const { domain } = this;
    const [sizeU, sizeV] = [
      Math.sqrt(first[0]) * (domain[2] - domain[0]),
      Math.sqrt(first[2]) * (domain[3] - domain[1]),
    ];
    if (sizeU < AT_POLE * sizeV && Math.abs(p) < AT_POLE * sizeV * Math.sqrt(first[0])) return [0, q / g];
    if (sizeV < AT_POLE * sizeU && Math.abs(q) < AT_POLE * sizeU * Math.sqrt(first[2])) return [p / e, 0];
    return [(p * g - q * f) / determinant(form), (q * e - p * f) / determinant(form)];
  }

  private evaluate(uv: Vec2): CompiledSurface {
    const compiled = this.surfaceAt(uv);
    compiled.evaluate(uv[0], uv[1]);
    return compiled;
  }

  private surfaceAt([u, v]: Vec2): CompiledSurface {
    const { plain, domain } = this;
    if (!(u < plain[0] || v < plain[1] || u > plain[2] || v > plain[3])) return this.compiled;
    const widened = (end: number, k: number): number =>
      Number.isFinite(plain[k]) ? 2 * end - domain[(k + 2) % 4] : end;
    return (this.extended ??= new CompiledSurface(this.over(domain.map(widened) as Rect)));
  }
}
