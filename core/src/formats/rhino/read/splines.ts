import { LIMITS } from '../../../document/limits';
import { ModelError } from '../../../errors/model-error';
import { distance } from '../../../math/vec3';
import type { SplineSurface } from '../../../solid/from-brep/surface-to-spline';
import { clampTo, parameterAt, type Interval } from '../../../spline/basis';
import { curveDomain, curveSize } from '../../../spline/curve/evaluate';
import { subCurve } from '../../../spline/curve/split';
import { surfacePoint } from '../../../spline/surface/evaluate';
import type { NurbsCurve, NurbsSurface } from '../../../spline/types';
import { consume, type Curve, type Rhino, type Surface } from '../api';
import { decodeObject, encodeObject } from '../encoding';
import { CLASS_IDS } from '../layout';
import { openObject, type ChunkReader } from './chunk-reader';
import { requireSound } from './require-sound';

/** Two reserved integers and a box. */
const UNUSED_BYTES = 56;
/** Fractions of the domain at which a surface is compared with its NURBS form. */
const SAMPLES = [0.137, 0.419, 0.783];

/** openNURBS leaves out the first and last knot, which have no effect. */
function readKnots(data: ChunkReader, order: number, count: number): number[] {
  if (order - 1 > LIMITS.degree) throw new ModelError(`Its degree is above the limit of ${LIMITS.degree}.`);
  const knots = requireSound(data.numbers(data.integer()));
  const isOrdered = knots.every((knot, i) => i === 0 || knot >= knots[i - 1]);
  if (order < 2 || knots.length !== count + order - 2 || !isOrdered || !(knots[order - 2] < knots[count - 1]))
    throw new ModelError('Its knots are out of order.');
  const last = knots.length - 1;
  // A periodic spline goes on in the same rhythm.
  const before = knots[0] === knots[order - 2] ? 0 : knots[count - order + 1] - knots[count - order];
  const after = knots[last] === knots[count - 1] ? 0 : knots[order - 1] - knots[order - 2];
  return [knots[0] - before, ...knots, knots[last] + after];
}

/** The file multiplies points by their weights. `sourceOf` gives a point's place in the file. */
function readNet(
  data: ChunkReader,
  dimension: number,
  rational: boolean,
  count: number,
  sourceOf = (index: number): number => index,
): Pick<NurbsCurve, 'points' | 'weights'> {
  const stride = dimension + Number(rational);
  if (data.integer() !== count || dimension < 2) throw new ModelError('Its control points are damaged.');
  const values = data.numbers(count * stride);
  const points: number[] = [];
  const weights: number[] = [];
  for (let index = 0; index < count; index++) {
    const at = stride * sourceOf(index);
    const weight = rational ? values[at + dimension] : 1;
    if (!(weight > 0)) throw new ModelError('It has a weight that is not above zero.');
    points.push(values[at] / weight, values[at + 1] / weight, dimension > 2 ? values[at + 2] / weight : 0);
    weights.push(weight);
  }
  requireSound(points);
  return weights.some((weight) => weight !== 1) ? { points, weights: requireSound(weights) } : { points };
}

function parseCurve(data: ChunkReader): NurbsCurve {
  const [dimension, rational, order, count] = Array.from({ length: 4 }, () => data.integer());
  data.skip(UNUSED_BYTES);
  const knots = readKnots(data, order, count);
  return { degree: order - 1, knots, ...readNet(data, dimension, rational !== 0, count) };
}

function parseSurface(data: ChunkReader): NurbsSurface {
  const [dimension, rational, orderU, orderV, columns, rows] = Array.from({ length: 6 }, () => data.integer());
  data.skip(UNUSED_BYTES);
  const [knotsU, knotsV] = [readKnots(data, orderU, columns), readKnots(data, orderV, rows)];
  // The file runs v fastest.
  const sourceOf = (index: number): number => (index % columns) * rows + Math.floor(index / columns);
  const net = readNet(data, dimension, rational !== 0, columns * rows, sourceOf);
  return { degreeU: orderU - 1, degreeV: orderV - 1, knotsU, knotsV, ...net };
}

function nurbsForm(form: Curve | Surface | null): ChunkReader {
  if (!form) throw new ModelError('It has no NURBS form.');
  return openObject(consume(form, encodeObject)).data;
}

export const readCurve = (curve: Curve): NurbsCurve => parseCurve(nurbsForm(curve.toNurbsCurve()));

/** The part of an encoded curve that an edge or a trim uses. */
export function readCurvePart(rhino: Rhino, chunk: Uint8Array, [from, to]: Interval): NurbsCurve {
  const { classId, data } = openObject(chunk);
  const isPartOf = ([start, end]: Interval): boolean => from < to && from < end && to > start;
  if (classId === CLASS_IDS.curve) {
    const whole = parseCurve(data);
    if (!isPartOf(curveDomain(whole))) throw new ModelError('An edge lies outside its curve.');
    return subCurve(whole, from, to);
  }
  // Arcs get other parameters in their NURBS form, so they are cut first.
  return consume(decodeObject(rhino, chunk), (curve) => {
    if (!(curve instanceof rhino.Curve && isPartOf(curve.domain))) throw new ModelError('An edge has no curve.');
    const part = from > curve.domain[0] || to < curve.domain[1] ? curve.trim(from, to) : null;
    return part ? consume(part, readCurve) : readCurve(curve);
  });
}

/** Lends an encoded surface as a spline. Where it is made from arcs, the maps lead to the spline's parameters. */
export function withSurface<T>(rhino: Rhino, chunk: Uint8Array, use: (surface: SplineSurface) => T): T {
  const { classId, data } = openObject(chunk);
  if (classId === CLASS_IDS.surface) return use({ spline: parseSurface(data) });
  return consume(decodeObject(rhino, chunk), (surface) => {
    if (!(surface instanceof rhino.Surface)) throw new ModelError('A face has no surface.');
    return use(mappedSpline(surface));
  });
}

function mappedSpline(surface: Surface): SplineSurface {
  const spline = parseSurface(nurbsForm(surface.toNurbsSurface()));
  const domains = [surface.domain(0), surface.domain(1)];
  const [us, vs] = domains.map((domain) => SAMPLES.map((fraction) => parameterAt(domain, fraction)));
  const [mapU, mapV] = domains.map((domain, axis) => {
    const width = domain[1] - domain[0];
    const map = (t: number): number => {
      const inner = clampTo(domain, t);
      if (inner === domain[0] || inner === domain[1]) return t;
      const [u, v] = axis === 0 ? [t, vs[1]] : [us[1], t];
      const [, ...mapped] = surface.getNurbsFormParameterFromSurfaceParameter(u, v);
      // Just before the end of a full turn, openNURBS answers with its start.
      return Math.abs(mapped[axis] - t) > width / 2 ? t : mapped[axis];
    };
    return [us, vs][axis].some((t) => Math.abs(map(t) - t) > 1e-11 * width) ? map : undefined;
  });
  const gaps = us.map((u, i) =>
    distance(surface.pointAt(u, vs[i]), surfacePoint(spline, mapU?.(u) ?? u, mapV?.(vs[i]) ?? vs[i])),
  );
  if (!(Math.max(...gaps) <= 1e-6 * curveSize(spline))) throw new ModelError('A surface has no exact NURBS form.');
  return { spline, mapU, mapV };
}
