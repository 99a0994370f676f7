import { ModelError } from '../../errors/model-error';
import { intervalAt } from '../../math/sorted';
import { addScaled, cross, dot, length, normalize, scale, subtract, type Vec3 } from '../../math/vec3';
import { parameterAt } from '../../spline/basis';
import { CompiledSurface } from '../../spline/compiled/compiled-surface';
import { curveDerivatives, curveSize } from '../../spline/curve/evaluate';
import { basisOnBreaks, collocationParameters, halveSpans, spansToHalve } from '../../spline/knots/approximate';
import type { Basis } from '../../spline/knots/interpolate';
import { breakpoints, multiplicity, repeated, sampleParameters } from '../../spline/knots/knot-vector';
import { surfaceBasis } from '../../spline/knots/spline';
import { interpolateSurface } from '../../spline/surface/approximate';
import { surfacePoint } from '../../spline/surface/evaluate';
import { surfaceNormal } from '../../spline/surface/normal';
import type { NurbsSurface } from '../../spline/types';
import { isoline } from '../edges';
import { boundaryCurves, containsParameter } from '../face';
import type { Rect, Vec2 } from '../region/arc';
import type { Face } from '../types';
import { poleLimits } from './support';
import { principalBends } from './vanishing';

/** Fractions of the tolerance. Two faces share each gap, and a STEP file states half as much again. */
const [THICKNESS_ERROR, EDGE_ERROR] = [0.3, 0.13];
const MAX_POINTS = 20_000;
/** A net that would grow by more than this is kept if its errors are within the second multiple of those above. */
const [MAX_GROWTH, LENIENCY] = [4, 2];
/** The offset times its curvature counts up to this. At a pole or a flat corner it is only noise. */
const MAX_BEND = 4;
const MAX_ROUNDS = 12;
const MIN_SAMPLES = 12;

/** Where the fit is compared with the offset. On an edge, `along` is the edge's direction in (u, v). */
interface Sample {
  uv: Vec2;
  along?: Vec2;
}

interface Target {
  point: Vec3;
  normal: Vec3;
  du: Vec3;
  dv: Vec3;
  /** The greater curvature of the offset, without its sign. */
  curvature: number;
}

/** How far an error takes a point off the offset. A slide of s along a surface of radius r leaves it by s² / 2r. */
const heightOf = (error: Vec3, { normal, curvature }: Target): number =>
  Math.abs(dot(error, normal)) + (dot(error, error) * curvature) / 2;

export interface FittedOffset {
  surface: NurbsSurface;
  /** The largest error found in its distance from the face. */
  deviation: number;
}

/**
 * The surface at a distance in front of a face, with the same parameters. It starts from the face's own knots and
 * weights, which make planes, cylinders, cones, spheres and tori exact. Knots are added only where the distance is
 * wrong within the trims, or an edge is out of place: a point may slide a little along the surface at no cost.
 */
export function fitOffset(
  face: Face,
  offset: number,
  tolerance: number,
  directionAt: (uv: Vec2) => Vec3 | undefined,
): FittedOffset {
  const fit = new OffsetFit(face, offset, tolerance, directionAt);
  fit.refuseFolds();
  return fit.run();
}

class OffsetFit {
  private readonly base: CompiledSurface;
  private readonly targets = new Map<number, Map<number, Target>>();
  private readonly own: Basis[];
  private readonly poles: Rect;

  constructor(
    private readonly face: Face,
    private readonly offset: number,
    private readonly tolerance: number,
    private readonly directionAt: (uv: Vec2) => Vec3 | undefined,
  ) {
    this.poles = poleLimits(face.surface);
    this.base = new CompiledSurface(face.surface);
    this.own = (['u', 'v'] as const).map((direction) => surfaceBasis(face.surface, direction));
  }

  refuseFolds(): void {
    const { face, base, offset } = this;
    const [us, vs] = this.own.map((basis) => middlesOf(basis, 2));
    let worst = { bend: 1 - 1e-9, u: NaN, v: NaN };
    for (const v of vs) {
      for (const u of us) {
        base.evaluate(u, v);
        const [bend] = principalBends(base, face.reversed ? -offset : offset);
        if (bend > worst.bend && containsParameter(face, u, v)) worst = { bend, u, v };
      }
    }
    if (Number.isNaN(worst.u)) return;
    const radius = +(Math.abs(offset) / worst.bend).toPrecision(3);
    const place = surfacePoint(face.surface, worst.u, worst.v);
    throw new ModelError(`It would fold where the surface bends with radius ${radius}.`, [place]);
  }

  run(): FittedOffset {
    const { weights, ...polynomial } = this.face.surface;
    const weightNet = weights && { ...polynomial, points: weights.flatMap((weight) => [weight, 0, 0]) };
    const weightAt = weightNet && ((u: number, v: number): number => surfacePoint(weightNet, u, v)[0]);
    let bases = this.own;
    for (let round = 0; ; round++) {
      const surface = interpolateSurface((u, v) => this.targetAt([u, v]).point, bases, weightAt);
      const { excess, deviation } = this.judge(new CompiledSurface(surface), bases);
      const finer = bases.map((basis, axis) => {
        const failing = spansToHalve(basis, excess[axis], 1);
        if (failing.length === 0) return basis;
        const roomier = basis === this.own[axis] ? offsetBasis(basis) : basis;
        return roomier.knots.length > basis.knots.length ? roomier : halveSpans(basis, failing);
      });
      const isHeavy = pointsIn(finer) > MAX_GROWTH * pointsIn(this.own) && Math.max(...excess.flat()) <= LENIENCY;
      const isDone = isHeavy || finer.every((basis, axis) => basis === bases[axis]);
      if (isDone || round === MAX_ROUNDS || pointsIn(finer) > MAX_POINTS)
        return { surface, deviation: deviation > 1e-11 * curveSize(surface) ? deviation : 0 };
      bases = finer;
    }
  }

  /** For each span of each direction, the worst error that it is to blame for, as a multiple of what is allowed. */
  private judge(fitted: CompiledSurface, bases: Basis[]): { excess: number[][]; deviation: number } {
    const breaks = bases.map(({ degree, knots }) => breakpoints(degree, knots));
    const nodes = bases.map(collocationParameters);
    const excess = breaks.map((ends) => repeated(0, ends.length - 1));
    const errorAt = (uv: Vec2): Vec3 => {
      fitted.evaluatePoint(uv[0], uv[1]);
      return subtract([fitted.x, fitted.y, fitted.z], this.targetAt(uv).point);
    };
    let deviation = 0;
    for (const sample of this.samples(bases)) {
      const { uv, along } = sample;
      const error = errorAt(uv);
      const [ratio, height] = [this.excessOf(error, sample), heightOf(error, this.targetAt(uv))];
      if (ratio <= 1 && height <= deviation) continue;
      if (!along && !containsParameter(this.face, uv[0], uv[1])) continue;
      deviation = Math.max(deviation, height);
      if (ratio <= 1) continue;
      // On a line that was interpolated, only the other direction can be at fault.
      const [inU, inV] = [1, 0].map((axis) =>
        this.excessOf(errorAt(uv.with(axis, nearestOf(nodes[axis], uv[axis])) as Vec2), sample),
      );
      const axis = inU > inV ? 0 : 1;
      const span = intervalAt(breaks[axis], uv[axis]);
      excess[axis][span] = Math.max(excess[axis][span], ratio);
    }
    return { excess, deviation };
  }

  private excessOf(error: Vec3, { uv, along }: Sample): number {
    const { tolerance } = this;
    const target = this.targetAt(uv);
    const height = heightOf(error, target) / (THICKNESS_ERROR * tolerance);
    if (!along) return height;
    const { du, dv } = target;
    const tangent = normalize(addScaled(addScaled([0, 0, 0], du, along[0]), dv, along[1]));
    return Math.max(height, length(cross(error, tangent)) / (EDGE_ERROR * tolerance));
  }

  private samples(bases: Basis[]): Sample[] {
    const [us, vs] = bases.map((basis) => middlesOf(basis, 2));
    const samples: Sample[] = vs.flatMap((v) => us.map((u): Sample => ({ uv: [u, v] })));
    for (const curve of boundaryCurves(this.face)) {
      const line = isoline(this.face.surface, curve);
      if (line) {
        const { fixed, value, from, to } = line;
        const inside = middlesOf(bases[fixed === 'u' ? 1 : 0], 3).filter((t) => (t - from) * (t - to) < 0);
        for (const t of inside)
          samples.push(fixed === 'u' ? { uv: [value, t], along: [0, 1] } : { uv: [t, value], along: [1, 0] });
        continue;
      }
      const perSpan = Math.max(3, Math.ceil(48 / (breakpoints(curve.degree, curve.knots).length - 1)));
      for (const t of sampleParameters(curve.degree, curve.knots, perSpan)) {
        const [[u, v], [du, dv]] = curveDerivatives(curve, t, 1);
        samples.push({ uv: [u, v], along: [du, dv] });
      }
    }
    return samples;
  }

  private targetAt(uv: Vec2): Target {
    const row = this.targets.get(uv[1]) ?? new Map<number, Target>();
    const known = row.get(uv[0]);
    if (known) return known;
    const direction = this.directionAt(uv);
    this.base.evaluate(uv[0], uv[1]);
    const { x, y, z, ux, uy, uz, vx, vy, vz, nx, ny, nz } = this.base;
    // The compiled surface takes a pole's normal from just beside it, which is not exact.
    const isPole = this.poles.some((limit, k) => uv[k % 2] === limit);
    const normal = scale(isPole ? surfaceNormal(this.face.surface, ...uv) : [nx, ny, nz], this.face.reversed ? -1 : 1);
    const point = addScaled([x, y, z], direction ?? normal, this.offset);
    const bends = principalBends(this.base, this.face.reversed ? -this.offset : this.offset);
    const curvature =
      Math.min(MAX_BEND, Math.max(...bends.map((bend) => Math.abs(bend / (1 - bend))))) / Math.abs(this.offset);
    const target: Target = { point, normal, du: [ux, uy, uz], dv: [vx, vy, vz], curvature };
    this.targets.set(uv[1], row.set(uv[0], target));
    return target;
  }
}

const pointsIn = (bases: Basis[]): number =>
  bases.reduce((count, { degree, knots }) => count * (knots.length - degree - 1), 1);

/** The middles of equal parts of each span. */
function middlesOf({ degree, knots }: Basis, perSpan: number): number[] {
  const breaks = breakpoints(degree, knots);
  const parts = Math.max(perSpan, Math.ceil(MIN_SAMPLES / (breaks.length - 1)));
  return breaks
    .slice(1)
    .flatMap((end, i) => Array.from({ length: parts }, (_, k) => parameterAt([breaks[i], end], (k + 0.5) / parts)));
}

function nearestOf(values: readonly number[], x: number): number {
  const i = intervalAt(values, x);
  return x - values[i] < values[i + 1] - x ? values[i] : values[i + 1];
}

/** At least cubic. Where the curvature may jump, so may the speed of the offset. */
function offsetBasis({ degree, knots }: Basis): Basis {
  const raised = Math.max(3, degree);
  const breaks = breakpoints(degree, knots);
  const inner = breaks.slice(1, -1).flatMap((t) => {
    const count = multiplicity(knots, t);
    return repeated(t, degree - count < 2 ? raised : count);
  });
  return basisOnBreaks(raised, [breaks[0], ...inner, breaks[breaks.length - 1]]);
}
