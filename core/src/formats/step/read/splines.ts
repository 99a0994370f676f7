import { LIMITS } from '../../../document/limits';
import { clampCurve } from '../../../spline/curve/split';
import { clampedKnots, repeated } from '../../../spline/knots/knot-vector';
import { clampSpline } from '../../../spline/knots/range';
import { editSurface } from '../../../spline/knots/spline';
import type { NurbsCurve, NurbsSurface } from '../../../spline/types';
import { numbersOf, type Value } from '../entity';
import { isA, type Entity } from '../step-file';
import { simplePart, unreadable, type EntityReader } from './entity-reader';

export const isSpline = (entity: Entity): boolean =>
  isA(entity, /^(B_SPLINE_|BEZIER_|(QUASI_)?UNIFORM_)(CURVE|SURFACE)/);

/** The attributes of the net and of the knots. A simple entity lists them after its name, a complex one apart. */
function partsOf(entity: Entity, kind: 'CURVE' | 'SURFACE'): { net: Value[]; knots: Value[]; weights?: Value } {
  const { parts } = entity;
  const count = kind === 'CURVE' ? 5 : 7;
  const own = simplePart(entity)[1];
  return {
    net: parts.get(`B_SPLINE_${kind}`) ?? own.slice(1, 1 + count),
    knots: parts.size === 1 ? own.slice(1 + count) : (parts.get(`B_SPLINE_${kind}_WITH_KNOTS`) ?? []),
    weights: parts.get(`RATIONAL_B_SPLINE_${kind}`)?.[0],
  };
}

/** Clamped. */
export function readSplineCurve(reader: EntityReader, entity: Entity): NurbsCurve {
  const { net, knots, weights } = partsOf(entity, 'CURVE');
  const controls = listOf(entity, net[1]);
  const degree = reader.number(net[0]);
  return clampCurve({
    degree,
    knots: knotsOf(entity, degree, controls.length, knots[0], knots[1]),
    points: controls.flatMap((point) => reader.point(point)),
    ...(weights && weightsOf(entity, numbersOf(weights), controls.length)),
  });
}

/** Clamped. */
export function readSplineSurface(reader: EntityReader, entity: Entity): NurbsSurface {
  const { net, knots, weights } = partsOf(entity, 'SURFACE');
  const [degreeU, degreeV] = [reader.number(net[0]), reader.number(net[1])];
  const columns = listOf(entity, net[2]).map((column) => listOf(entity, column));
  const [countU, countV] = [columns.length, columns.at(0)?.length ?? 0];
  if (columns.some(({ length }) => length !== countV)) unreadable(entity);
  // The file runs v fastest.
  const transposed = <T>(flat: T[]): T[] => flat.map((_, i) => flat[(i % countU) * countV + Math.floor(i / countU)]);
  let surface: NurbsSurface = {
    degreeU,
    degreeV,
    knotsU: knotsOf(entity, degreeU, countU, knots[0], knots[2]),
    knotsV: knotsOf(entity, degreeV, countV, knots[1], knots[3]),
    points: transposed(columns.flat()).flatMap((point) => reader.point(point)),
    ...(weights && weightsOf(entity, transposed(numbersOf(weights)), countU * countV)),
  };
  if (!endsOnPoints(degreeU, surface.knotsU)) surface = editSurface(surface, 'u', clampSpline);
  return endsOnPoints(degreeV, surface.knotsV) ? surface : editSurface(surface, 'v', clampSpline);
}

const endsOnPoints = (degree: number, knots: number[]): boolean =>
  knots.lastIndexOf(knots[0]) === degree && knots.indexOf(knots[knots.length - 1]) === knots.length - degree - 1;

const listOf = (entity: Entity, value: Value | undefined): Value[] =>
  Array.isArray(value) ? value : unreadable(entity);

function weightsOf(entity: Entity, weights: number[], count: number): { weights?: number[] } {
  if (weights.length !== count || !weights.every((weight) => weight > 1e-12 && weight < 1e12)) unreadable(entity);
  return weights.some((weight) => weight !== weights[0]) ? { weights } : {};
}

function knotsOf(entity: Entity, degree: number, count: number, multiplicities?: Value, values?: Value): number[] {
  if (!Number.isInteger(degree) || degree < 1 || degree > LIMITS.degree || count <= degree) unreadable(entity);
  const total = count + degree + 1;
  const [repeats, distinct] = [numbersOf(multiplicities), numbersOf(values)];
  if (!repeats.every((repeat) => Number.isInteger(repeat) && repeat > 0 && repeat <= degree + 1)) unreadable(entity);
  const knots = values
    ? distinct.flatMap((knot, i) => repeated(knot, repeats[i] ?? 0))
    : impliedKnots(entity, degree, count);
  const ascends = knots.every((knot, i) => Math.abs(knot) < 1e15 && (i === 0 || knot >= knots[i - 1]));
  return knots.length === total && ascends && knots[degree] < knots[count] ? knots : unreadable(entity);
}

function impliedKnots(entity: Entity, degree: number, count: number): number[] {
  if (isA(entity, /^UNIFORM_/)) return Array.from({ length: count + degree + 1 }, (_, i) => i - degree);
  const step = isA(entity, /^BEZIER_/) ? degree : 1;
  const interior = Array.from({ length: count - degree - 1 }, (_, i) => 1 + Math.floor(i / step));
  return clampedKnots(degree, interior, [0, (interior.at(-1) ?? 0) + 1]);
}
