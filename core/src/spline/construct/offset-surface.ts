import { ModelError } from '../../errors/model-error';
import { interpolateTable } from '../../math/sorted';
import { addScaled, length, subtract, type Vec3 } from '../../math/vec3';
import { parameterAt } from '../basis';
import { curveSize } from '../curve/evaluate';
import { requirePositive } from '../../errors/require';
import type { Basis } from '../knots/interpolate';
import { breakpoints, spanIntervals } from '../knots/knot-vector';
import { isPeriodic } from '../knots/periodic';
import { clampSpline } from '../knots/range';
import { editSurface, surfaceBasis, surfaceToSpline } from '../knots/spline';
import { approximateSurface } from '../surface/approximate';
import { splitAtCreases } from '../surface/creases';
import { surfacePoint } from '../surface/evaluate';
import { surfaceCurvature, surfaceNormal } from '../surface/normal';
import type { Direction, NurbsSurface } from '../types';
import { derivedBasis, EXACT } from './follow';
import type { BuiltSurface } from './types';

/**
 * The parallel surface along ∂u × ∂v, with the same parameters, so that trims carry over. Planes, spheres,
 * cylinders, cones and tori come out exact. `counts` says which (u, v) must not fold, as for a trimmed face.
 */
export function offsetSurface(
  surface: NurbsSurface,
  distance: number,
  tolerance: number,
  counts: (u: number, v: number) => boolean = () => true,
): BuiltSurface {
  requirePositive(Math.abs(distance), 'distance');
  if (splitAtCreases(surface).length > 1) {
    throw new ModelError('The surface has a crease, where its offset would tear. Split it along the crease first.');
  }
  refuseFolds(surface, distance, counts);
  const pointAt = (u: number, v: number): Vec3 =>
    addScaled(surfacePoint(surface, u, v), surfaceNormal(surface, u, v), distance);
  const [u, v] = (['u', 'v'] as const).map((direction) => ownBasis(surface, direction));
  const { weights, ...polynomial } = surface;
  const weightNet = weights && { ...polynomial, points: weights.flatMap((weight) => [weight, 0, 0]) };
  const exact = approximateSurface(
    pointAt,
    [u, v],
    Infinity,
    weightNet && ((s, t) => surfacePoint(weightNet, s, t)[0]),
  );
  const rounding = Math.min(tolerance, EXACT * curveSize(surface));
  if (exact.deviation <= rounding && missFromOffset(surface, exact.surface, distance, counts) <= 10 * rounding)
    return { surface: exact.surface, deviation: 0 };
  const fitWithin = (accuracy: number): BuiltSurface => {
    const fitted = approximateSurface(pointAt, [derivedBasis(u), derivedBasis(v)], accuracy).surface;
    return { surface: fitted, deviation: missFromOffset(surface, fitted, distance, counts) };
  };
  const first = fitWithin(tolerance);
  return first.deviation <= tolerance ? first : fitWithin(tolerance / 4);
}

/** Irrational steps, so that no sample falls where the fit was made or checked (the R2 sequence). */
const SCATTER = [0.754_877_666_246_693, 0.569_840_290_998_053];
const SAMPLES_PER_CELL = 6;
const MIN_SAMPLES = 200;
const PEAKS = 8;

/** The furthest that a fit lies from the true offset at the same (u, v). Its worst samples climb to their peaks. */
function missFromOffset(
  surface: NurbsSurface,
  fitted: NurbsSurface,
  by: number,
  counts: (u: number, v: number) => boolean,
): number {
  const breaks = [breakpoints(fitted.degreeU, fitted.knotsU), breakpoints(fitted.degreeV, fitted.knotsV)];
  const spans = breaks.map((own) => own.length - 1);
  const places = breaks.map((own) => [...own.keys()]);
  // A place counts knot spans, so that narrow ones get as many samples as wide ones.
  const sampleAt = (place: number[]): { place: number[]; u: number; v: number; miss: number } => {
    const [u, v] = place.map((x, axis) => interpolateTable(places[axis], breaks[axis], x));
    const exact = addScaled(surfacePoint(surface, u, v), surfaceNormal(surface, u, v), by);
    return { place, u, v, miss: length(subtract(exact, surfacePoint(fitted, u, v))) };
  };
  const samples = Array.from({ length: Math.max(MIN_SAMPLES, SAMPLES_PER_CELL * spans[0] * spans[1]) }, (_, i) =>
    sampleAt(SCATTER.map((step, axis) => (((i + 1) * step) % 1) * spans[axis])),
  ).sort((a, b) => b.miss - a.miss);
  const peaks: number[] = [];
  for (let best of samples) {
    if (peaks.length === PEAKS) break;
    if (!counts(best.u, best.v)) continue;
    for (const step of [0.2, 0.2, 0.1, 0.1, 0.05, 0.02]) {
      for (const [axis, move] of [0, 1].flatMap((each) => [step, -step].map((signed) => [each, signed]))) {
        const next = sampleAt(best.place.with(axis, best.place[axis] + move));
        if (next.miss > best.miss && counts(next.u, next.v)) best = next;
      }
    }
    peaks.push(best.miss);
  }
  return peaks.length > 0 ? Math.max(...peaks) : samples[0].miss;
}

function ownBasis(surface: NurbsSurface, direction: Direction): Basis {
  const periodic = isPeriodic(surfaceToSpline(surface, direction));
  return { ...surfaceBasis(periodic ? surface : editSurface(surface, direction, clampSpline), direction), periodic };
}

function refuseFolds(surface: NurbsSurface, distance: number, counts: (u: number, v: number) => boolean): void {
  const [us, vs] = (['u', 'v'] as const).map((direction) => {
    const { degree, knots } = surfaceBasis(surface, direction);
    const spans = spanIntervals(degree, knots);
    const steps = Math.max(2, Math.ceil(24 / spans.length));
    return spans.flatMap((span) => Array.from({ length: steps }, (_, k) => parameterAt(span, (k + 0.5) / steps)));
  });
  let worst = { bend: 0, u: 0, v: 0 };
  for (const u of us) {
    for (const v of vs) {
      const bend = Math.max(...surfaceCurvature(surface, u, v).principal.map((curvature) => curvature * distance));
      if (bend > worst.bend && counts(u, v)) worst = { bend, u, v };
    }
  }
  if (worst.bend < 1 - 1e-9) return;
  throw new ModelError(
    `The offset would fold where the surface bends with radius ${+(Math.abs(distance) / worst.bend).toPrecision(3)}. ` +
      'Make the distance smaller than that, or offset to the other side.',
    [surfacePoint(surface, worst.u, worst.v)],
  );
}
