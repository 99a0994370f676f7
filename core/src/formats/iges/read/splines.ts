import { LIMITS } from '../../../document/limits';
import { clampTo, knotDomain, type Interval } from '../../../spline/basis';
import { continuousPieces, mayJump } from '../../../spline/knots/continuous-pieces';
import { clampedKnots, isClamped, repeated, snapToKnot } from '../../../spline/knots/knot-vector';
import { subSpline } from '../../../spline/knots/range';
import { editCurve, editSurface, type Spline } from '../../../spline/knots/spline';
import type { NurbsCurve, NurbsSurface } from '../../../spline/types';
import type { Entity } from './entity';

/** Entity 126, clamped to its stated range. */
export function readSplineCurve(entity: Entity): NurbsCurve {
  const [count, degree] = [entity.count(1) + 1, entity.real(2)];
  const knots = readKnots(entity, 7, degree, count);
  const at = 7 + knots.length;
  const curve = { degree, knots, ...readNet(entity, at, count) };
  const range = readRange(entity, at + 4 * count, degree, knots);
  return isPlain(degree, knots, range) ? curve : editCurve(curve, (spline) => restrict(entity, spline, range));
}

/** Entity 128, clamped, and the ranges that it states. Trims may run past those. */
export function readSplineSurface(entity: Entity): { spline: NurbsSurface; ranges: [Interval, Interval] } {
  const [countU, countV, degreeU, degreeV] = [entity.count(1) + 1, entity.count(2) + 1, entity.real(3), entity.real(4)];
  const knotsU = readKnots(entity, 10, degreeU, countU);
  const knotsV = readKnots(entity, 10 + knotsU.length, degreeV, countV);
  const at = 10 + knotsU.length + knotsV.length;
  let spline: NurbsSurface = { degreeU, degreeV, knotsU, knotsV, ...readNet(entity, at, countU * countV) };
  const bases = [
    ['u', degreeU, knotsU],
    ['v', degreeV, knotsV],
  ] as const;
  const [u, v] = bases.map(([direction, degree, knots], axis) => {
    const domain = knotDomain(degree, knots);
    if (!isPlain(degree, knots, domain))
      spline = editSurface(spline, direction, (all) => restrict(entity, all, domain));
    return readRange(entity, at + 4 * countU * countV + 2 * axis, degree, knots);
  });
  return { spline, ranges: [u, v] };
}

function readKnots(entity: Entity, start: number, degree: number, count: number): number[] {
  if (degree > LIMITS.degree) entity.fail(`has a degree above ${LIMITS.degree}, which is the limit`);
  if (!Number.isInteger(degree) || degree < 1 || count <= degree) entity.fail('has too few points for its degree');
  const knots = entity.reals(start, count + degree + 1);
  const span = knots[count] - knots[degree];
  // Rounding can part the copies of a knot, either way.
  for (let i = 1; i < knots.length; i++) if (Math.abs(knots[i] - knots[i - 1]) < 1e-12 * span) knots[i] = knots[i - 1];
  const ascends = span > 1e-30 && knots.every((knot, i) => i === 0 || knot >= knots[i - 1]);
  return ascends ? knots : entity.fail('has knots that do not ascend');
}

function readNet(entity: Entity, start: number, count: number): Pick<NurbsCurve, 'points' | 'weights'> {
  const weights = entity.reals(start, count);
  const points = entity.reals(start + count, 3 * count);
  if (weights.every((weight) => weight === weights[0])) return { points };
  if (!weights.every((weight) => weight > 1e-12 && weight < 1e12)) entity.fail('has a weight that is not positive');
  return { points, weights };
}

/** The whole domain, where the range is missing or makes no sense. */
function readRange(entity: Entity, start: number, degree: number, knots: number[]): Interval {
  const domain = knotDomain(degree, knots);
  const [from, to] = domain.map((end, i) =>
    snapToKnot(degree, knots, clampTo(domain, entity.real(start + i, end)), 1e-7),
  );
  return from < to ? [from, to] : domain;
}

const isPlain = (degree: number, knots: number[], [from, to]: Interval): boolean =>
  isClamped(degree, knots) && !mayJump(degree, knots) && from === knots[0] && to === knots.at(-1);

function restrict(entity: Entity, spline: Spline, [from, to]: Interval): Spline {
  const pieces = mayJump(spline.degree, spline.knots) ? continuousPieces(spline) : [spline];
  return pieces.length === 1 ? subSpline(pieces[0], from, to) : entity.fail('has spans that do not meet');
}

/** Row i turns the coefficients of a cubic on [0, 1] into its Bézier point i. */
const POWER_TO_BEZIER = [
  [1, 0, 0, 0],
  [1, 1 / 3, 0, 0],
  [1, 2 / 3, 1 / 3, 0],
  [1, 1, 1, 1],
];

const bezierValue = (coefficients: number[], width: number, i: number): number =>
  coefficients.reduce((sum, value, power) => sum + value * width ** power * POWER_TO_BEZIER[i][power], 0);

/** For each control point of a chain of cubics, its segment and its place in that. */
function bezierChain(entity: Entity, breaks: number[]): { knots: number[]; places: [number, number, number][] } {
  const count = breaks.length - 1;
  if (count < 1 || breaks.some((t, i) => i > 0 && t <= breaks[i - 1])) entity.fail('has breaks that do not ascend');
  const interior = breaks.slice(1, -1).flatMap((t) => repeated(t, 3));
  const places = Array.from({ length: 3 * count + 1 }, (_, k): [number, number, number] => {
    const segment = Math.min(count - 1, Math.floor(k / 3));
    return [segment, breaks[segment + 1] - breaks[segment], k - 3 * segment];
  });
  return { knots: clampedKnots(3, interior, [breaks[0], breaks[count]]), places };
}

/** Entity 112: a cubic polynomial for each segment and coordinate. */
export function readPolynomialCurve(entity: Entity): NurbsCurve {
  const count = entity.count(4);
  const { knots, places } = bezierChain(entity, entity.reals(5, count + 1));
  const points = places.flatMap(([segment, width, i]) =>
    [0, 1, 2].map((axis) => bezierValue(entity.reals(6 + count + 12 * segment + 4 * axis, 4), width, i)),
  );
  return { degree: 3, knots, points };
}

/** Entity 114: bicubic polynomials, v fastest, with one patch of padding after each column. */
export function readPolynomialSurface(entity: Entity): NurbsSurface {
  const [countU, countV] = [entity.count(3), entity.count(4)];
  const u = bezierChain(entity, entity.reals(5, countU + 1));
  const v = bezierChain(entity, entity.reals(6 + countU, countV + 1));
  const start = (column: number, row: number): number => 7 + countU + countV + 48 * (column * (countV + 1) + row);
  if (start(countU - 1, countV) > entity.fields.length) entity.fail('has too few parameters');
  const points = v.places.flatMap(([row, height, k]) =>
    u.places.flatMap(([column, width, i]) =>
      [0, 1, 2].map((axis) => {
        const at = start(column, row) + 16 * axis;
        const alongU = [0, 1, 2, 3].map((power) => bezierValue(entity.reals(at + 4 * power, 4), width, i));
        return bezierValue(alongU, height, k);
      }),
    ),
  );
  return { degreeU: 3, degreeV: 3, knotsU: u.knots, knotsV: v.knots, points };
}
