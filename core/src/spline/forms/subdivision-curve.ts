import { memoize } from '../../math/memoize';
import { addScaled, distance, pointAt, scale, subtract, unpackPoints, type Vec3 } from '../../math/vec3';
import { curvePoint, curveSize } from '../curve/evaluate';
import { interpolateCurve } from '../curve/interpolate';
import { polylineCurve } from '../curve/primitives';
import { subCurve, withDomain } from '../curve/split';
import type { NurbsCurve, SubdivisionCurve } from '../types';
import { fitGeometric, refineGeometric } from './geometric-four-point';
import { sesquinaryLimit } from './sesquinary';
import { bSplineDegree, provenSmoothness, SESQUINARY, type CurveScheme } from './subdivision-mask';

/** A limit that is no B-spline is fitted to this fraction of the curve's size, if `FINEST_FIT` allows. */
const FIT_TOLERANCE = 1e-5;
const FINEST_FIT = 64;

/** An open polygon carries on by reflection through its ends, so that a symmetric mask ends on them. */
function extendedPoint(curve: SubdivisionCurve, index: number): Vec3 {
  const count = curve.points.length / 3;
  if (curve.closed) return pointAt(curve.points, ((index % count) + count) % count);
  const end = Math.max(0, Math.min(count - 1, index));
  const point = pointAt(curve.points, end);
  return end === index ? point : subtract(scale(point, 2), extendedPoint(curve, 2 * end - index));
}

function blend(curve: SubdivisionCurve, last: number, weights: readonly number[]): Vec3 {
  const base = extendedPoint(curve, last);
  return weights.reduce(
    (sum, weight, k) => addScaled(sum, subtract(extendedPoint(curve, last - k), base), weight),
    base,
  );
}

const segmentCount = ({ points, closed }: SubdivisionCurve): number => points.length / 3 - (closed ? 0 : 1);

/** One step of the scheme. An open polygon keeps the new points that lie between its ends. */
export function refineSubdivisionCurve(curve: SubdivisionCurve): SubdivisionCurve {
  const { arity, mask, geometric, closed } = curve;
  if (geometric) return { ...curve, points: refineGeometric(unpackPoints(curve.points), closed, geometric).flat() };
  if (arity === SESQUINARY) {
    const ternary = unpackPoints(refineSubdivisionCurve({ ...curve, arity: 3 }).points);
    return { ...curve, points: ternary.filter((_, i) => i % 2 === 0 || (!closed && i === ternary.length - 1)).flat() };
  }
  const count = arity * segmentCount(curve) + (closed ? 0 : mask.length % 2);
  const points = Array.from({ length: count }, (_, j) => {
    const place = j + (mask.length >> 1);
    const rule = mask.filter((_, k) => k % arity === place % arity);
    return blend(curve, Math.floor(place / arity), rule);
  });
  return { ...curve, points: points.flat() };
}

/**
 * The basic limit function at x, x + 1, x + 2, …, for x in [0, 1). Each digit of x in base `arity` picks one
 * refinement matrix, and their product converges to rounding error.
 */
function limitWeights({ arity, mask }: CurveScheme, x: number): number[] {
  const digits: number[] = [];
  for (let rest = x; digits.length < 60; rest = (rest * arity) % 1) digits.push(Math.floor(rest * arity));
  const size = Math.ceil((mask.length - 1) / (arity - 1));
  return digits.reduceRight(
    (weights, digit) =>
      weights.map((_, i) => weights.reduce((sum, weight, j) => sum + weight * (mask[arity * i + digit - j] ?? 0), 0)),
    new Array<number>(size).fill(1 / size),
  );
}

/** The limit curve of a mask, where t = i belongs to point i. */
export function subdivisionLimit(curve: SubdivisionCurve): (t: number) => Vec3 {
  if (curve.arity === SESQUINARY) return sesquinaryLimit(curve, (i) => extendedPoint(curve, i), segmentCount(curve));
  const centre = (curve.mask.length - 1) / (curve.arity - 1) / 2;
  const known = weightTables(curve.mask);
  return (t) => {
    const whole = Math.floor(t + centre);
    const x = t + centre - whole;
    const key = curve.arity + x;
    const weights = known.get(key) ?? limitWeights(curve, x);
    if (known.size < 1024) known.set(key, weights);
    return blend(curve, whole, weights);
  };
}

const weightTables = memoize((_mask: number[]) => new Map<number, number[]>());

function exactLimit(curve: SubdivisionCurve, degree: number): NurbsCurve {
  const segments = segmentCount(curve);
  const before = degree >> 1;
  const count = segments + (curve.closed ? degree : 2 * before + 1);
  const points = Array.from({ length: count }, (_, i) => extendedPoint(curve, i - before)).flat();
  const knots = Array.from({ length: count + degree + 1 }, (_, i) => i - before - (degree + 1) / 2);
  return curve.closed ? { degree, knots, points } : subCurve({ degree, knots, points }, 0, segments);
}

function fittedLimit(curve: SubdivisionCurve): NurbsCurve {
  const limit = subdivisionLimit(curve);
  const tolerance = FIT_TOLERANCE * curveSize(curve);
  for (let density = 4; ; density *= 2) {
    const parameters = Array.from({ length: segmentCount(curve) * density + 1 }, (_, i) => i / density);
    const samples = (curve.closed ? parameters.slice(0, -1) : parameters).map(limit);
    const fit = interpolateCurve(samples, { parameters, closed: curve.closed });
    const follows = (t: number): boolean => distance(curvePoint(fit, t), limit(t)) <= tolerance;
    if (density === FINEST_FIT || parameters.slice(1).every((t) => follows(t - 0.5 / density))) return fit;
  }
}

/** Exact for B-spline masks, otherwise a tight fit. A mask that may not converge gives its polygon after two steps. */
export function subdivisionToNurbs(curve: SubdivisionCurve): NurbsCurve {
  if (curve.geometric) return fitGeometric(curve, curve.geometric, FIT_TOLERANCE * curveSize(curve), FINEST_FIT);
  const degree = bSplineDegree(curve);
  if (degree) return exactLimit(curve, degree);
  if (provenSmoothness(curve) >= 0) return fittedLimit(curve);
  const refined = refineSubdivisionCurve(refineSubdivisionCurve(curve));
  const corners = Array.from({ length: segmentCount(refined) + 1 }, (_, i) => extendedPoint(refined, i));
  return withDomain(polylineCurve(corners), [0, segmentCount(curve)]);
}
