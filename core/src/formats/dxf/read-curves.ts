import { ModelError } from '../../errors/model-error';
import { requirePositive } from '../../errors/require';
import { placementOf, type Affine } from '../../math/affine';
import { toRadians } from '../../math/angles';
import { addScaled, cross, distance, length, lerp, scale, subtract, type Vec3 } from '../../math/vec3';
import { FULL_TURN, lineCurve } from '../../spline/curve/primitives';
import type { NurbsCurve } from '../../spline/types';
import { ellipseArc, Outline, placeCurve } from '../flat/outline';
import { objectPlane } from './conventions';
import { readSpline } from './read-spline';
import type { DxfRecord } from './records';

const POLYLINE = { closed: 1, spatial: 8, mesh: 16 | 64 };
/** A vertex of the frame that a smoothed polyline was fitted to. */
const FRAME_VERTEX = 16;

/** From an entity's object coordinates to those of its block or the world. */
export function objectPlacement(record: DxfRecord): Affine {
  const direction = record.point(210, [0, 0, 1]);
  return placementOf(objectPlane(length(direction) > 0 ? direction : [0, 0, 1]));
}

/** Anticlockwise. Files round 2π to as few as six digits, and equal angles are a whole turn too. */
function sweepBetween(start: number, end: number): number {
  const sweep = end - start - FULL_TURN * Math.floor((end - start) / FULL_TURN);
  const isWhole = sweep === 0 || (Math.abs(end - start) > 1 && Math.abs(Math.abs(end - start) - FULL_TURN) < 1e-5);
  return isWhole ? FULL_TURN : sweep;
}

function readArc(record: DxfRecord): NurbsCurve[] {
  const radius = record.number(40);
  requirePositive(radius, 'radius');
  const [start, end] = record.type === 'ARC' ? [50, 51].map((code) => toRadians(record.number(code))) : [0, 0];
  const arc = ellipseArc(record.point(10), [radius, 0, 0], [0, radius, 0], start, start + sweepBetween(start, end));
  return [placeCurve(arc, objectPlacement(record))];
}

/** Unlike an arc, an ellipse is in world coordinates. */
function readEllipse(record: DxfRecord): NurbsCurve[] {
  const [major, ratio, start] = [record.point(11), record.number(40), record.number(41, 0)];
  requirePositive(ratio, 'ratio of the axes');
  const minor = scale(cross(objectPlacement(record).z, major), ratio);
  return [ellipseArc(record.point(10), major, minor, start, start + sweepBetween(start, record.number(42, FULL_TURN)))];
}

/** A bulge is the tangent of a quarter of the sweep. */
function bulgeArc(from: Vec3, to: Vec3, bulge: number): NurbsCurve | undefined {
  if (Math.abs(bulge) < 1e-8 || distance(from, to) === 0) return undefined;
  const centre = addScaled(lerp(from, to, 0.5), cross([0, 0, 1], subtract(to, from)), (1 / bulge - bulge) / 4);
  const spoke = subtract(from, centre);
  return ellipseArc(centre, spoke, cross([0, 0, 1], spoke), 0, 4 * Math.atan(bulge));
}

/** Each vertex has the bulge of the side that leaves it as its `extra`. */
function polyline(vertices: { point: Vec3; extra?: number }[], closed: boolean): NurbsCurve[] {
  if (vertices.length === 0) return [];
  const [first, last] = [vertices[0].point, vertices[vertices.length - 1].point];
  // The first point may come again at the end, with rounding noise.
  const repeats = vertices.length > 2 && distance(first, last) <= 1e-9 * distance(first, vertices[1].point);
  const sides = closed && !repeats ? vertices : vertices.slice(0, -1);
  const outline = new Outline(first);
  sides.forEach(({ extra = 0 }, i) => {
    const to = i === sides.length - 1 && (closed || repeats) ? first : vertices[i + 1].point;
    outline.drawTo(to, bulgeArc(outline.end, to, extra));
  });
  return [outline.curve() ?? []].flat();
}

function readPolyline(record: DxfRecord): NurbsCurve[] {
  const [flags, isLight] = [record.number(70, 0), record.type === 'LWPOLYLINE'];
  if (!isLight && flags & POLYLINE.mesh) throw new ModelError('It is a mesh, and only curves are read from DXF.');
  const closed = (flags & POLYLINE.closed) > 0;
  const vertices = isLight
    ? record.points(10, 42)
    : record.members
        .filter((vertex) => !(vertex.number(70, 0) & FRAME_VERTEX))
        .map((vertex) => ({ point: vertex.point(10), extra: vertex.number(42, 0) }));
  if (!isLight && flags & POLYLINE.spatial)
    return polyline(
      vertices.map(({ point }) => ({ point })),
      closed,
    );
  const elevation = record.number(isLight ? 38 : 30, 0) || (vertices.at(0)?.point[2] ?? 0);
  for (const { point } of vertices) point[2] = elevation;
  return polyline(vertices, closed).map((curve) => placeCurve(curve, objectPlacement(record)));
}

export const CURVE_READERS = new Map<string, (record: DxfRecord) => NurbsCurve[]>([
  ['LINE', (record) => [lineCurve(record.point(10), record.point(11))]],
  ['CIRCLE', readArc],
  ['ARC', readArc],
  ['ELLIPSE', readEllipse],
  ['LWPOLYLINE', readPolyline],
  ['POLYLINE', readPolyline],
  ['SPLINE', readSpline],
]);
