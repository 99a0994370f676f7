import { planeFromNormal, type Plane } from '../../math/plane';
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  length,
  mean,
  normalize,
  subtract,
  unpackPoints,
  type Vec3,
} from '../../math/vec3';
import { evenBreaks, sampleParameters } from '../knots/knot-vector';
import type { NurbsCurve } from '../types';
import { curveDomain, curvePoint } from './evaluate';

/** `steps` + 1 points at even parameters, from start to end. */
export function evenSamples(curve: NurbsCurve, steps: number): Vec3[] {
  return evenBreaks(steps, curveDomain(curve)).map((t) => curvePoint(curve, t));
}

export function spanSamples(curve: NurbsCurve, perSpan: number): Vec3[] {
  return sampleParameters(curve.degree, curve.knots, perSpan).map((t) => curvePoint(curve, t));
}

export function mapCurvePoints(curve: NurbsCurve, map: (point: Vec3) => Vec3): NurbsCurve {
  return { ...curve, points: unpackPoints(curve.points).flatMap(map) };
}

/** The curve as seen along a direction, in the plane through `origin`. It keeps its parameters. */
export function flattenAlong(curve: NurbsCurve, direction: Vec3, origin: Vec3 = [0, 0, 0]): NurbsCurve {
  const unit = normalize(direction);
  return mapCurvePoints(curve, (point) => addScaled(point, unit, dot(subtract(origin, point), unit)));
}

export const curveCentre = (curve: NurbsCurve): Vec3 => mean(evenSamples(curve, 32).slice(1));

/** Roughly twice the area that the curve and its chord enclose, along the normal that it runs anticlockwise about. */
export function areaVector(curve: NurbsCurve): Vec3 {
  const samples = spanSamples(curve, 8);
  const spokes = samples.map((point) => subtract(point, samples[0]));
  return spokes.slice(1).reduce<Vec3>((sum, spoke, i) => add(sum, cross(spokes[i], spoke)), [0, 0, 0]);
}

/** The plane that holds the curves, if any. Its normal leans towards `facing`, which also settles it for a straight line. */
export function planeOfCurves(
  curves: readonly Pick<NurbsCurve, 'points'>[],
  tolerance: number,
  facing: Vec3 = [0, 0, 1],
): Plane | undefined {
  const points = curves.flatMap((curve) => unpackPoints(curve.points));
  const farthest = (measure: (point: Vec3) => number): Vec3 =>
    points.reduce((a, b) => (measure(b) > measure(a) ? b : a));
  const origin = points[0];
  const along = normalize(
    subtract(
      farthest((point) => distance(point, origin)),
      origin,
    ),
  );
  const spread = (point: Vec3): Vec3 => cross(along, subtract(point, origin));
  const normal = spread(farthest((point) => length(spread(point))));
  if (length(normal) <= 1e-3 * tolerance) {
    const { yAxis } = planeFromNormal(origin, along, facing);
    return planeFromNormal(origin, cross(yAxis, along), along);
  }
  const plane = planeFromNormal(origin, dot(normal, facing) < 0 ? subtract([0, 0, 0], normal) : normal, along);
  return points.every((point) => Math.abs(dot(subtract(point, origin), plane.normal)) <= tolerance) ? plane : undefined;
}
