import { ModelError } from '../../errors/model-error';
import { planeFromNormal, planeToWorld, worldToPlane, type Plane } from '../../math/plane';
import { add, addScaled, cross, distance, dot, length, scale, subtract, type Vec3 } from '../../math/vec3';
import type { Interval } from '../basis';
import { approximateCurve, type FittedCurve } from '../curve/fit';
import { arcCurve, bezierCurve, circleCurve, cosineAndSine, FULL_TURN, polylineCurve } from '../curve/primitives';
import { requireCount, requirePositive } from '../../errors/require';
import { gapsBetween } from '../point-gaps';
import { MAX_DEGREE } from '../knots/degree';
import type { Closure } from '../knots/edits';
import { evenBreaks, uniformKnots } from '../knots/knot-vector';
import { periodicSpline } from '../knots/periodic';
import { splineToCurve } from '../knots/spline';
import type { NurbsCurve } from '../types';

const MAX_TURNS = 100;

/** The degree drops while there are too few points for it. */
export function controlPointCurve(
  points: readonly Vec3[],
  wantedDegree: number,
  closure: Closure = 'clamped',
): NurbsCurve {
  requireCount(wantedDegree, 'degree', 1, MAX_DEGREE);
  gapsBetween(points, closure === 'closed');
  if (closure === 'closed')
    return splineToCurve(periodicSpline(wantedDegree, evenBreaks(points.length), [...points], false));
  const degree = Math.min(wantedDegree, points.length - 1);
  return { degree, knots: uniformKnots(degree, points.length, closure === 'clamped'), points: points.flat() };
}

export function rectangleCurve(plane: Plane, [left, right]: Interval, [bottom, top]: Interval): NurbsCurve {
  requirePositive(Math.abs(right - left), 'width');
  requirePositive(Math.abs(top - bottom), 'height');
  const at = (x: number, y: number): Vec3 => planeToWorld(plane, [x, y, 0]);
  return polylineCurve([at(left, bottom), at(right, bottom), at(right, top), at(left, top), at(left, bottom)]);
}

/** The plane's x axis meets a corner at the radius, or with `acrossFlats` the middle of a side. */
export function polygonCurve(plane: Plane, radius: number, sides: number, acrossFlats = false): NurbsCurve {
  requirePositive(radius, 'radius');
  requireCount(sides, 'number of sides', 3, 1000);
  const pointRadius = acrossFlats ? radius / Math.cos(Math.PI / sides) : radius;
  const corners = Array.from({ length: sides }, (_, i) => {
    const [x, y] = cosineAndSine((FULL_TURN * (acrossFlats ? i + 0.5 : i)) / sides);
    return planeToWorld(plane, [pointRadius * x, pointRadius * y, 0]);
  });
  return polylineCurve([...corners, corners[0]]);
}

/** The normal about which three points run anticlockwise. */
function triangleNormal(a: Vec3, b: Vec3, c: Vec3): Vec3 {
  gapsBetween([a, b, c], true);
  const normal = cross(subtract(b, a), subtract(c, a));
  if (length(normal) > 1e-9 * distance(a, b) * distance(a, c)) return normal;
  throw new ModelError('The three points lie on one line. Move one of them off it.', [a, b, c]);
}

/** Centred on the circle through the points, with its x axis towards the first. */
function circumcircle(a: Vec3, b: Vec3, c: Vec3): { plane: Plane; radius: number } {
  const normal = triangleNormal(a, b, c);
  const [toB, toC] = [subtract(b, a), subtract(c, a)];
  const offset = scale(
    cross(addScaled(scale(toC, dot(toB, toB)), toB, -dot(toC, toC)), normal),
    0.5 / dot(normal, normal),
  );
  return { plane: planeFromNormal(add(a, offset), normal, scale(offset, -1)), radius: length(offset) };
}

/** Anticlockwise from the plane's x axis, from 0 up to a full turn. */
export function angleInPlane(plane: Plane, point: Vec3): number {
  const [x, y] = worldToPlane(plane, point);
  return (Math.atan2(y, x) + FULL_TURN) % FULL_TURN;
}

export function circleThrough(a: Vec3, b: Vec3, c: Vec3): NurbsCurve {
  const { plane, radius } = circumcircle(a, b, c);
  return circleCurve(plane, radius);
}

export function arcThrough(start: Vec3, through: Vec3, end: Vec3): NurbsCurve {
  const { plane, radius } = circumcircle(start, through, end);
  const arc = arcCurve(plane, radius, 0, angleInPlane(plane, end));
  return { ...arc, points: [...start, ...arc.points.slice(3, -3), ...end] };
}

/**
 * The conic whose end tangents meet at the apex. It reaches the fraction `rho` of the way from the middle of
 * its chord to the apex: an ellipse below ½, a parabola at ½, a hyperbola above.
 */
export function conicCurve(start: Vec3, apex: Vec3, end: Vec3, rho: number): NurbsCurve {
  triangleNormal(start, apex, end);
  if (!(rho > 0 && rho < 1)) throw new ModelError('Rho must lie between 0 and 1.');
  return bezierCurve([start, apex, end], rho === 0.5 ? undefined : [1, rho / (1 - rho), 1]);
}

export interface HelixOptions {
  radius: number;
  endRadius?: number;
  /** Along the plane's normal; 0 with two radii gives a flat spiral. */
  height: number;
  /** Negative for a left-handed helix. */
  turns: number;
}

export function helixCurve(plane: Plane, options: HelixOptions, tolerance: number): FittedCurve {
  const { radius, endRadius = radius, height, turns } = options;
  requirePositive(Math.max(radius, endRadius), 'radius');
  if (!(turns !== 0 && Math.abs(turns) <= MAX_TURNS))
    throw new ModelError(`Give more than 0 and at most ${MAX_TURNS} turns.`);
  if (height === 0 && radius === endRadius)
    throw new ModelError('The turns would coincide. Give a height or a different end radius.');
  const at = (t: number): Vec3 => {
    const [x, y] = cosineAndSine(FULL_TURN * turns * t);
    const pointRadius = radius + (endRadius - radius) * t;
    return planeToWorld(plane, [pointRadius * x, pointRadius * y, height * t]);
  };
  const spans = Math.ceil(8 * Math.abs(turns));
  return approximateCurve(at, evenBreaks(spans), tolerance, { degree: 5 });
}
