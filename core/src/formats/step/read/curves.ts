import { distance, type Vec3 } from '../../../math/vec3';
import { brepCurvePoint } from '../../../solid/brep/curve-point';
import type { BrepCurve } from '../../../solid/brep/types';
import { curveToSpline } from '../../../solid/from-brep/curve-to-spline';
import { curveBetween, type BoundedCurve } from '../../../solid/trimming/curve-range';
import { curveDomain } from '../../../spline/curve/evaluate';
import { reverseCurve } from '../../../spline/curve/split';
import { clampedKnots } from '../../../spline/knots/knot-vector';
import type { NurbsCurve } from '../../../spline/types';
import { idsOf, numbersOf, type Value } from '../entity';
import type { Entity } from '../step-file';
import { isFalse, simplePart, unreadable, type EntityReader } from './entity-reader';
import { isSpline, readSplineCurve } from './splines';

const ON_SURFACE = /^(SURFACE|SEAM|INTERSECTION|BOUNDED_SURFACE)_CURVE$/;

export interface WholeCurve {
  curve: BrepCurve;
  /** The entity runs against `curve`. */
  reversed: boolean;
}

/** The curve in space that an entity is a part of. */
export function readCurve(reader: EntityReader, entity: Entity): WholeCurve {
  const [type, attributes] = simplePart(entity);
  const basis = (value: Value): WholeCurve => reader.nested(entity, () => readCurve(reader, reader.entity(value)));
  if (ON_SURFACE.test(type)) return basis(attributes[1]);
  if (type !== 'TRIMMED_CURVE') return { curve: readPlainCurve(reader, entity), reversed: false };
  const { curve, reversed } = basis(attributes[1]);
  return { curve, reversed: reversed !== isFalse(attributes[4]) };
}

function readPlainCurve(reader: EntityReader, entity: Entity): BrepCurve {
  const [type, [, first, second, third]] = simplePart(entity);
  switch (type) {
    case 'LINE':
      return { type: 'line', origin: reader.point(first), direction: reader.vector(second) };
    case 'CIRCLE':
    case 'ELLIPSE':
    case 'HYPERBOLA': {
      const [major, minor] = [reader.length(second), reader.length(type === 'CIRCLE' ? second : third)];
      return { type: type === 'HYPERBOLA' ? 'hyperbola' : 'ellipse', frame: reader.frame(first), major, minor };
    }
    case 'PARABOLA':
      return { type: 'parabola', frame: reader.frame(first), focal: reader.length(second) || unreadable(entity) };
    case 'POLYLINE': {
      const points = reader.entities(first).map((point) => reader.point(point));
      if (points.length < 2) unreadable(entity);
      const interior = points.slice(2).map((_, i) => i + 1);
      const knots = clampedKnots(1, interior, [0, points.length - 1]);
      return { type: 'spline', spline: { degree: 1, knots, points: points.flat() } };
    }
    default:
      return isSpline(entity) ? { type: 'spline', spline: readSplineCurve(reader, entity) } : unreadable(entity);
  }
}

/** The curve in the (u, v) of a surface that an edge's curve lists, if any. */
export function pcurveOn(reader: EntityReader, entity: Entity, surface: Entity): Entity | undefined {
  const [type, attributes] = simplePart(entity);
  if (!ON_SURFACE.test(type)) return undefined;
  for (const pcurve of reader.file.all(attributes[2])) {
    const [, basis, definition] = pcurve.parts.get('PCURVE') ?? [];
    if (idsOf(basis)[0] === surface.id) return reader.file.get(simplePart(reader.entity(definition))[1][1]);
  }
  return undefined;
}

/** A curve that has ends of its own, run its own way. A composite curve gives its segments. */
export function readBoundedCurves(reader: EntityReader, entity: Entity): NurbsCurve[] {
  const [type, attributes] = simplePart(entity);
  const inner = (value: Value): NurbsCurve[] =>
    reader.nested(entity, () => readBoundedCurves(reader, reader.entity(value)));
  if (ON_SURFACE.test(type)) return inner(attributes[1]);
  if (type === 'COMPOSITE_CURVE') {
    return reader.entities(attributes[1]).flatMap((segment) => {
      const [, sense, parent] = simplePart(segment)[1];
      if (simplePart(reader.entity(parent))[0] === type) unreadable(entity);
      return isFalse(sense) ? inner(parent).map(reverseCurve) : inner(parent);
    });
  }
  const { curve, reversed } = readCurve(reader, entity);
  const part = type === 'TRIMMED_CURVE' ? trimmedPart(reader, entity, curve, reversed) : wholePart(entity, curve);
  if (!part) return [];
  const { spline } = curveToSpline(part.curve, part.range);
  return [reversed ? reverseCurve(spline) : spline];
}

function wholePart(entity: Entity, curve: BrepCurve): BoundedCurve {
  if (curve.type === 'spline') return { curve, range: curveDomain(curve.spline) };
  return curve.type === 'ellipse' ? { curve, range: [0, 2 * Math.PI] } : unreadable(entity);
}

/** Each end is given as a point, a parameter or both. A point leaves no doubt about units, so it comes first. */
function trimmedPart(
  reader: EntityReader,
  entity: Entity,
  curve: BrepCurve,
  reversed: boolean,
): BoundedCurve | undefined {
  const endAt = (select: Value): Vec3 => {
    if (idsOf(select).length > 0) return reader.point(select);
    const t = numbersOf(select).at(0);
    if (t === undefined || !['line', 'ellipse', 'spline'].includes(curve.type)) unreadable(entity);
    return brepCurvePoint(curve, curve.type === 'ellipse' ? t * reader.units.angle : t);
  };
  const ends = simplePart(entity)[1].slice(2, 4).map(endAt);
  if (ends.length < 2) unreadable(entity);
  const [start, end] = reversed ? ends.reverse() : ends;
  const tolerance = 1e-9 * (curve.type === 'ellipse' ? curve.major : 1);
  return curveBetween(curve, start, distance(start, end) <= tolerance ? start : end, tolerance);
}
