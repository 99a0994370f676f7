import { boxCenter, boxDiagonal, boxOfPoints, type Box } from '../../math/box';
import { distance, pointAt, type Vec3 } from '../../math/vec3';
import type { Vec2 } from '../../shell/region/arc';
import { isFarSide, sideRow, SIDES } from '../../shell/sides';
import { clampTo, type Interval } from '../../spline/basis';
import { CompiledSurface } from '../../spline/compiled/compiled-surface';
import { curveSize } from '../../spline/curve/evaluate';
import { sampleParameters } from '../../spline/knots/knot-vector';
import { editSurface } from '../../spline/knots/spline';
import { closestPointOnSurface } from '../../spline/surface/closest-point';
import { netSize, surfaceDomain } from '../../spline/surface/evaluate';
import { isocurve } from '../../spline/surface/split';
import type { NurbsSurface } from '../../spline/types';
import type { BrepCurve, BrepSurface } from '../brep/types';
import type { Speeds } from '../follow';
import { aroundClosedCurve, modulo, oneTurn, turnsTo } from './closed-spline';
import { AXES, type Axis, type ParametricSurface, type Pole } from './parametric-surface';

/** A side this small, as a fraction of the widest row beside it, is a pole. */
const POLE_SIZE = 2e-3;
/** Opposite sides this close, as a fraction of the way across, are a seam; the second where the file has one. */
const SEAM_GAP = 1e-4;
const STATED_SEAM_GAP = 5e-3;
const MAX_SEEDS = 24;

/** A clamped spline. Where two opposite sides meet, it is continued round. */
export class ParametricSpline implements ParametricSurface {
  readonly domain: [Interval, Interval];
  readonly periods: Vec2;
  readonly poles: Pole[];
  private readonly compiled: CompiledSurface;
  private readonly size: number;
  private seeds?: { uv: Vec2; point: Vec3 }[];
  /** How far the last descent ended from its target. */
  private gap = NaN;

  /** Points of edges are expected within `tolerance` of the surface. */
  constructor(
    private readonly spline: NurbsSurface,
    private readonly tolerance: number,
    private readonly hasSeam: boolean,
  ) {
    const { u, v } = surfaceDomain(spline);
    const counts = netSize(spline);
    const rows = SIDES.map((side) => sideRow(counts.u, counts.v, side));
    this.domain = [u, v];
    this.size = curveSize(spline);
    this.compiled = new CompiledSurface(spline);
    this.poles = SIDES.flatMap((side): Pole[] => {
      const boxAt = (depth: number): Box =>
        boxOfPoints(sideRow(counts.u, counts.v, side, depth).flatMap((index) => pointAt(spline.points, index)));
      const box = boxAt(0);
      const [axis, upper, size] = [side % 2 === 0 ? 1 : 0, isFarSide(side), boxDiagonal(box)] as const;
      if (size > POLE_SIZE * this.size) return [];
      const depths = Array.from({ length: axis === 0 ? counts.u : counts.v }, (_, depth) => depth);
      if (!depths.some((depth) => size <= POLE_SIZE * boxDiagonal(boxAt(depth)))) return [];
      return [{ axis, upper, level: this.domain[axis][+upper], point: boxCenter(box), size }];
    });
    const isClosed = (axis: Axis): boolean =>
      !this.poles.some((pole) => pole.axis === axis) &&
      this.rowsMeet(rows[axis === 0 ? 3 : 0], rows[axis === 0 ? 1 : 2], axis === 0 ? 1 : counts.u, axis);
    this.periods = [isClosed(0) ? u[1] - u[0] : 0, isClosed(1) ? v[1] - v[0] : 0];
  }

  pointAt([u, v]: Vec2): Vec3 {
    const { compiled } = this;
    compiled.evaluatePoint(this.wrap(0, u), this.wrap(1, v));
    return [compiled.x, compiled.y, compiled.z];
  }

  speedsAt([u, v]: Vec2): Speeds {
    this.compiled.evaluate(this.wrap(0, u), this.wrap(1, v));
    const { ux, uy, uz, vx, vy, vz } = this.compiled;
    return [Math.sqrt(ux * ux + uy * uy + uz * uz), Math.sqrt(vx * vx + vy * vy + vz * vz)];
  }

  project(point: Vec3, near?: Vec2): Vec2 {
    if (near) return this.descend(point, near);
    const local = this.descend(point, this.nearestSeed(point));
    if (this.gap <= this.tolerance) return local;
    const { u, v } = closestPointOnSurface(this.spline, point);
    const { gap } = this;
    const found = this.descend(point, [u, v]);
    return this.gap < gap ? found : local;
  }

  isocurve(axis: Axis, level: number, range: Interval): BrepCurve {
    const whole = isocurve(this.spline, axis === 0 ? 'u' : 'v', this.wrap(axis, level));
    return { type: 'spline', spline: this.periods[1 - axis] ? aroundClosedCurve(whole, range) : whole };
  }

  toBrep(wraps: boolean[]): BrepSurface {
    const [periodU, periodV] = AXES.map((axis) => (wraps[axis] && this.periods[axis]) || undefined);
    const alongU = periodU ? editSurface(this.spline, 'u', oneTurn) : this.spline;
    return { type: 'spline', spline: periodV ? editSurface(alongU, 'v', oneTurn) : alongU, periodU, periodV };
  }

  /** The ends must be close beside the way round too, or a narrow strip would count as closed. */
  private rowsMeet(first: number[], last: number[], stride: number, axis: Axis): boolean {
    const { points, weights } = this.spline;
    const middle = stride * (netSize(this.spline)[axis === 0 ? 'u' : 'v'] >> 1);
    const apart = (a: number, b: number): number => distance(pointAt(points, a), pointAt(points, b));
    const across = first.reduce((max, index) => Math.max(max, apart(index, index + middle)), 0);
    return first.every(
      (index, i) =>
        apart(index, last[i]) <= (this.hasSeam ? STATED_SEAM_GAP : SEAM_GAP) * across &&
        (!weights || Math.abs(weights[index] / weights[last[i]] - 1) < 1e-6),
    );
  }

  private wrap(axis: Axis, t: number): number {
    const domain = this.domain[axis];
    if (t >= domain[0] && t <= domain[1]) return t;
    return this.periods[axis] ? domain[0] + modulo(t - domain[0], this.periods[axis]) : clampTo(domain, t);
  }

  private nearestSeed(target: Vec3): Vec2 {
    const { degreeU, degreeV, knotsU, knotsV } = this.spline;
    const middles = (degree: number, knots: number[]): number[] => {
      const all = sampleParameters(degree, knots, 4).filter((_, i) => i % 2 === 1);
      return all.filter((_, i) => i % Math.ceil(all.length / MAX_SEEDS) === 0);
    };
    this.seeds ??= middles(degreeV, knotsV).flatMap((v) =>
      middles(degreeU, knotsU).map((u) => ({ uv: [u, v] as Vec2, point: this.pointAt([u, v]) })),
    );
    let [best, least] = [this.seeds[0], Infinity];
    for (const seed of this.seeds) {
      const gap = distance(seed.point, target);
      if (gap < least) [best, least] = [seed, gap];
    }
    return best.uv;
  }

  /** Gauss-Newton steps, shortened until they gain. At an open side of the domain they slide along it. */
  private descend(target: Vec3, start: Vec2): Vec2 {
    const { compiled: at, periods } = this;
    const keep = (axis: Axis, t: number): number => (periods[axis] ? t : clampTo(this.domain[axis], t));
    let u = keep(0, start[0]);
    let v = keep(1, start[1]);
    for (let iteration = 0; iteration < 40; iteration++) {
      at.evaluate(this.wrap(0, u), this.wrap(1, v));
      const x = target[0] - at.x;
      const y = target[1] - at.y;
      const z = target[2] - at.z;
      const gap = (this.gap = Math.sqrt(x * x + y * y + z * z));
      const e = at.ux * at.ux + at.uy * at.uy + at.uz * at.uz;
      const f = at.ux * at.vx + at.uy * at.vy + at.uz * at.vz;
      const g = at.vx * at.vx + at.vy * at.vy + at.vz * at.vz;
      const a = x * at.ux + y * at.uy + z * at.uz;
      const b = x * at.vx + y * at.vy + z * at.vz;
      const determinant = e * g * (1 + 1e-12) - f * f;
      let du = (a * g - b * f) / determinant || 0;
      let dv = (b * e - a * f) / determinant || 0;
      const blockedU = du !== 0 && keep(0, u + du) === u;
      const blockedV = dv !== 0 && keep(1, v + dv) === v;
      if (blockedU || blockedV) {
        du = keep(0, u + (a / e || 0)) - u;
        dv = keep(1, v + (b / g || 0)) - v;
        if (du * a > dv * b) dv = 0;
        else du = 0;
      }
      const turns = Math.max(Math.abs(du) / (periods[0] || Infinity), Math.abs(dv) / (periods[1] || Infinity));
      const move = Math.sqrt(Math.abs(e * du * du + 2 * f * du * dv + g * dv * dv));
      if (!Number.isFinite(move)) break;
      if (move < 1e-9 * this.size + 1e-4 * gap) return [keep(0, u + du), keep(1, v + dv)];
      let part = Math.min(1, 0.2 / turns);
      for (; part > 1e-4; part /= 3) {
        this.gap = distance(this.pointAt([u + part * du, v + part * dv]), target);
        if (this.gap < gap) break;
      }
      if (!(this.gap < gap)) {
        this.gap = gap;
        break;
      }
      u = keep(0, u + part * du);
      v = keep(1, v + part * dv);
    }
    return [u + turnsTo(u, start[0], periods[0]), v + turnsTo(v, start[1], periods[1])];
  }
}
