import {
  addScaled,
  cross,
  distance,
  dot,
  length,
  lerp,
  normalize,
  scale,
  subtract,
  unpackPoints,
  type Vec3,
} from '../../math/vec3';
import { curvePoint, curveSize } from '../curve/evaluate';
import { interpolateCurve } from '../curve/interpolate';
import { polylineCurve } from '../curve/primitives';
import type { GeometricRule, NurbsCurve, SubdivisionCurve } from '../types';

/** The cubic through four points that are spaced by distance to this power, halfway from b to c (Dyn, Floater and Hormann). */
function cubicMiddle(points: Vec3[], power: number): Vec3 {
  const [before, middle, after] = [0, 1, 2].map((i) => distance(points[i], points[i + 1]) ** power);
  const nodes = [-before, 0, middle, middle + after];
  const weight = (i: number): number =>
    nodes.reduce((product, node, k) => (k === i ? product : (product * (middle / 2 - node)) / (nodes[i] - node)), 1);
  if (!(before * middle * after > 0)) return lerp(points[1], points[2], 0.5);
  return points.reduce((sum, point, i) => addScaled(sum, subtract(point, points[1]), weight(i)), points[1]);
}

/** Square to the circle through three points, and as long as its curvature. */
function curvatureVector(a: Vec3, b: Vec3, c: Vec3): Vec3 {
  const sides = distance(a, b) * distance(b, c) * distance(a, c);
  return sides > 0 ? scale(cross(subtract(b, a), subtract(c, b)), 2 / sides) : [0, 0, 0];
}

/** On the arc from b to c whose curvature is a mean of those at b and c, after Sabin and Dodgson. An open end lacks a or d. */
function arcMiddle(a: Vec3 | undefined, b: Vec3, c: Vec3, d: Vec3 | undefined): Vec3 {
  const [ac, bd] = [a ? distance(a, c) : 0, d ? distance(b, d) : 0];
  const [atB, atC] = [curvatureVector(a ?? b, b, c), curvatureVector(b, c, d ?? c)];
  const twoSided = ac * bd > 0;
  const curvature = twoSided ? lerp(atB, atC, ac / (ac + bd)) : ac > 0 ? atB : atC;
  const ratio = twoSided ? Math.sqrt(ac / bd) : 1;
  const chord = subtract(c, b);
  const sine = Math.min(1, (length(curvature) * length(chord)) / 2);
  const cosine = Math.sqrt(1 - sine ** 2);
  const factor = ratio / (1 + ratio ** 2 + 2 * ratio * cosine);
  return addScaled(addScaled(b, chord, factor * (ratio + cosine)), cross(chord, normalize(curvature)), factor * sine);
}

/** One step: the old points, with a new one after each that starts a side. */
export function refineGeometric(points: readonly Vec3[], closed: boolean, rule: GeometricRule): Vec3[] {
  const at = (i: number): Vec3 | undefined => (closed ? points.at(i % points.length) : points[i]);
  return points.flatMap((b, i) => {
    const [a, c, d] = [at(i - 1), at(i + 1), at(i + 2)];
    if (!c) return [b];
    if (rule === 'circle') return [b, arcMiddle(a, b, c, d)];
    return [b, cubicMiddle([a ?? lerp(c, b, 2), b, c, d ?? lerp(b, c, 2)], rule === 'chordal' ? 1 : 0.5)];
  });
}

/** Points that were dragged onto their neighbours count once. */
function distinctPoints(curve: SubdivisionCurve): Vec3[] {
  const near = 1e-9 * curveSize(curve);
  const points = unpackPoints(curve.points).filter((point, i, all) => i === 0 || distance(point, all[i - 1]) > near);
  const repeatsFirst = curve.closed && points.length > 1 && distance(points[0], points[points.length - 1]) <= near;
  return repeatsFirst ? points.slice(0, -1) : points;
}

/**
 * A cubic through the refined polygon, which is refined until the next step's points lie within `tolerance` of it or
 * each side has `finest` parts. It runs by chord length, because these schemes change speed abruptly at the old points.
 */
export function fitGeometric(
  curve: SubdivisionCurve,
  rule: GeometricRule,
  tolerance: number,
  finest: number,
): NurbsCurve {
  const { closed } = curve;
  let points = distinctPoints(curve);
  if (points.length === 1) return { degree: 1, knots: [0, 0, 1, 1], points: [...points[0], ...points[0]] };
  if (points.length === 2) return polylineCurve(closed ? [...points, points[0]] : points);
  const segments = points.length - (closed ? 0 : 1);
  points = refineGeometric(refineGeometric(points, closed, rule), closed, rule);
  for (let density = 4; ; density *= 2) {
    const path = closed ? [...points, points[0]] : points;
    let total = 0;
    const lengths = path.map(
      (point, i) => (total += i > 0 ? Math.max(distance(path[i - 1], point), 1e-6 * tolerance) : 0),
    );
    const parameters = lengths.map((along) => (along / total) * segments);
    const fit = interpolateCurve(points, { parameters, closed });
    const finer = refineGeometric(points, closed, rule);
    const follows = (end: Vec3, i: number): boolean => {
      const point = finer[2 * i + 1];
      const fraction = distance(path[i], point) / (distance(path[i], point) + distance(point, end));
      const gap = subtract(curvePoint(fit, parameters[i] + fraction * (parameters[i + 1] - parameters[i])), point);
      const along = normalize(subtract(end, path[i]));
      return length(addScaled(gap, along, -dot(gap, along))) <= tolerance;
    };
    if (density >= finest || path.slice(1).every(follows)) return fit;
    points = finer;
  }
}
