import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  length,
  lerp,
  scale,
  subtract,
  unpackPoints,
  type Vec3,
} from '../../math/vec3';
import { curveDomain, curvePoint, curveSize } from '../../spline/curve/evaluate';
import { isStraight } from '../../spline/curve/features';
import { approximateCurve } from '../../spline/curve/fit';
import { FULL_TURN } from '../../spline/curve/primitives';
import { evenSamples, mapCurvePoints } from '../../spline/curve/shape';
import { bezierSegments } from '../../spline/curve/split';
import type { NurbsCurve } from '../../spline/types';

interface Ends {
  from: Vec3;
  to: Vec3;
}

/** Of a circle or an ellipse. Its angles are those of the circle that the ellipse is a flattening of. */
export interface ArcSegment extends Ends {
  kind: 'arc';
  centre: Vec3;
  /** The longer half axis. A circle's points along x. */
  major: Vec3;
  /** Of the shorter axis to the longer: exactly 1 for a circle. */
  ratio: number;
  /** Anticlockwise if positive. */
  sweep: number;
}

export type Segment = (Ends & { kind: 'line' }) | ArcSegment | (Ends & { kind: 'bezier'; span: NurbsCurve });

const turnLeft = ([x, y]: Vec3): Vec3 => [-y, x, 0];
const crossZ = (a: Vec3, b: Vec3): number => cross(a, b)[2];

/** What rounding may do to a shape of this size at this place. */
const roundingOf = (size: number, place: Vec3): number => 1e-9 * size + 1e-14 * length(place);

export const isFullTurn = ({ sweep }: ArcSegment): boolean => Math.abs(sweep) > FULL_TURN - 1e-8;

export function angleOnArc({ centre, major, ratio }: ArcSegment, point: Vec3): number {
  const spoke = subtract(point, centre);
  return Math.atan2(crossZ(major, spoke) / ratio, dot(major, spoke));
}

export function pointOnArc({ centre, major, ratio }: ArcSegment, angle: number): Vec3 {
  return addScaled(addScaled(centre, major, Math.cos(angle)), turnLeft(major), ratio * Math.sin(angle));
}

/** The arc turns twice as far as the two chords to any point on it. */
function circularArc(from: Vec3, through: Vec3, to: Vec3): ArcSegment {
  const [first, second] = [subtract(through, from), subtract(to, through)];
  const half = Math.atan2(crossZ(first, second), dot(first, second));
  const centre = addScaled(lerp(from, to, 0.5), turnLeft(subtract(to, from)), 0.5 / Math.tan(half));
  return { kind: 'arc', from, to, centre, major: [distance(centre, from), 0, 0], ratio: 1, sweep: 2 * half };
}

/**
 * The conic that has the span's end tangents and passes through a point, as a rational quadratic. Its middle weight
 * follows from that point's barycentric coordinates, and for an ellipse is the cosine of half the sweep.
 */
function ellipticalArc(points: Vec3[], through: Vec3): ArcSegment {
  const [from, to] = [points[0], points[points.length - 1]];
  const [leaving, arriving] = [subtract(points[1], from), subtract(to, points[points.length - 2])];
  const chord = subtract(to, from);
  const apex = addScaled(from, leaving, crossZ(chord, arriving) / crossZ(leaving, arriving));
  const area = (a: Vec3, b: Vec3): number => crossZ(subtract(a, through), subtract(b, through));
  const weight = Math.abs(area(to, from)) / (2 * Math.sqrt(area(apex, to) * area(from, apex)));
  const [middle, half] = [lerp(from, to, 0.5), Math.acos(weight)];
  const centre = lerp(apex, middle, 1 / (1 - weight ** 2));
  // Two conjugate half diameters, turned until they are the axes.
  const [u, v] = [scale(subtract(middle, centre), 1 / weight), scale(chord, 0.5 / Math.sin(half))];
  const turn = Math.atan2(2 * dot(u, v), dot(u, u) - dot(v, v)) / 2;
  const major = add(scale(u, Math.cos(turn)), scale(v, Math.sin(turn)));
  const ratio = crossZ(u, v) / dot(major, major);
  return {
    kind: 'arc',
    from,
    to,
    centre,
    major,
    ratio: Math.min(Math.abs(ratio), 1),
    sweep: 2 * half * Math.sign(ratio),
  };
}

const isRational = ({ weights }: NurbsCurve): boolean =>
  weights?.some((weight) => Math.abs(weight - weights[0]) > 1e-14 * weight) ?? false;

function segmentOf(span: NurbsCurve): Segment {
  const points = unpackPoints(span.points);
  const [from, to] = [points[0], points[span.degree]];
  if (span.degree === 1 || isStraight(span)) return { kind: 'line', from, to };
  if (isRational(span)) {
    const samples = evenSamples(span, 4 * span.degree);
    const through = samples[2 * span.degree];
    const tolerance = roundingOf(curveSize(span), from);
    const fits = (arc: ArcSegment): boolean =>
      samples.every((point) => distance(point, pointOnArc(arc, angleOnArc(arc, point))) <= tolerance);
    const arc = [circularArc(from, through, to), ellipticalArc(points, through)].find(fits);
    if (arc) return arc;
  }
  return { kind: 'bezier', from, to, span };
}

function continues(first: ArcSegment, next: ArcSegment): boolean {
  const radius = length(first.major);
  const tolerance = 10 * roundingOf(radius, first.centre);
  return (
    first.sweep * next.sweep > 0 &&
    Math.abs(first.sweep + next.sweep) < FULL_TURN + 1e-8 &&
    distance(first.centre, next.centre) <= tolerance &&
    Math.abs(first.ratio - next.ratio) * radius <= tolerance &&
    Math.min(distance(first.major, next.major), length(add(first.major, next.major))) <= tolerance
  );
}

/** A curve as seen from above, in lines, arcs and Bézier spans. The spans of one arc are one segment. */
export function segmentsOf(curve: NurbsCurve): Segment[] {
  const segments: Segment[] = [];
  for (const span of bezierSegments(mapCurvePoints(curve, ([x, y]) => [x, y, 0]))) {
    if (curveSize(span) === 0) continue;
    const [last, next] = [segments.at(-1), segmentOf(span)];
    if (last?.kind === 'arc' && next.kind === 'arc' && continues(last, next)) {
      Object.assign(last, { to: next.to, sweep: last.sweep + next.sweep });
    } else segments.push(next);
  }
  return segments;
}

/** A Bézier span as the control points of quadratics or cubics: itself if it is one, and otherwise to the tolerance. */
export function polynomialSpans(span: NurbsCurve, tolerance: number): Vec3[][] {
  if (span.degree <= 3 && !isRational(span)) return [unpackPoints(span.points)];
  const { curve } = approximateCurve((t) => curvePoint(span, t), curveDomain(span), tolerance);
  return bezierSegments(curve).map(({ points }) => unpackPoints(points));
}
