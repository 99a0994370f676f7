// Makers of geometry for scripts. They check what they are given, which the core's own makers take on trust.

import { cageGeometry as asGeometry } from '../document/cage-geometry';
import { curveGeometry } from '../document/splines/set-shape';
import type { CageGeometry, CurveGeometry } from '../document/types';
import { ModelError } from '../errors/model-error';
import { planeFromNormal, type Plane } from '../math/plane';
import { length, type Vec3 } from '../math/vec3';
import { arcThrough, controlPointCurve } from '../spline/construct/shapes';
import { circleCurve } from '../spline/curve/primitives';
import { createCage } from '../subdivision/create-cage';
import { setSharpness } from '../subdivision/edit/operations/sharpness';
import { edgeFaces } from '../subdivision/edit/queries';
import { PERMANENT_SHARPNESS, type Scheme } from '../subdivision/types';

function requirePoints(points: readonly Vec3[], min: number): void {
  if (points.length < min) throw new ModelError(`Give at least ${min} points.`);
  const wrong = points.findIndex(
    (point) => !Array.isArray(point) || point.length !== 3 || !point.every(Number.isFinite),
  );
  if (wrong >= 0) throw new ModelError(`Point ${wrong} is not three finite numbers.`);
}

/**
 * A right-handed frame. Its x axis is as near to `xAxis` as the normal allows.
 *
 * @example
 * const front = makePlane([0, 0, 0], [0, -1, 0]);
 */
export function makePlane(origin: Vec3, normal: Vec3 = [0, 0, 1], xAxis: Vec3 = [1, 0, 0]): Plane {
  requirePoints([origin, normal, xAxis], 3);
  if (length(normal) === 0) throw new ModelError('The normal must be a direction, not 0,0,0.');
  return planeFromNormal([...origin], normal, xAxis);
}

/**
 * An exact circle about the plane's origin. It starts on the plane's x axis.
 *
 * @example
 * addObject(document, makeCircle(makePlane([0, 0, 10]), 5), { name: 'Neck' });
 */
export function makeCircle(plane: Plane, radius: number): CurveGeometry {
  return curveGeometry(circleCurve(plane, radius));
}

/**
 * An exact arc through three points.
 *
 * @example
 * addObject(document, makeArc([10, 0, 0], [0, 0, 10], [-10, 0, 0]), { name: 'Arch' });
 */
export function makeArc(start: Vec3, through: Vec3, end: Vec3): CurveGeometry {
  requirePoints([start, through, end], 3);
  return curveGeometry(arcThrough(start, through, end));
}

export interface CurveOptions {
  /** 3 by default, or less if there are too few points. 1 gives a polyline. */
  degree?: number;
  /** It runs on from the last point to the first, as smoothly as anywhere else. */
  closed?: boolean;
}

/**
 * A B-spline with these control points and even knots. An open one starts and ends at its first and last point.
 *
 * @example
 * const triangle = makeCurve([[0, 0, 0], [30, 0, 0], [0, 40, 0]], { degree: 1, closed: true });
 */
export function makeCurve(points: readonly Vec3[], { degree = 3, closed = false }: CurveOptions = {}): CurveGeometry {
  requirePoints(points, closed ? 3 : 2);
  return curveGeometry(controlPointCurve(points, degree, closed ? 'closed' : 'clamped'));
}

export interface CageOptions {
  /** Catmull-Clark by default, which is the one that solid steps take. */
  scheme?: Scheme;
  /** Edges by the indices of their points. A sharpness of 10, the default, never wears off. */
  creases?: readonly (readonly [from: number, to: number, sharpness?: number])[];
}

/**
 * A subdivision cage. Each face lists indices of points, from 0, anticlockwise seen from outside.
 *
 * @example
 * const points: Vec3[] = [[0, 0, 0], [9, 0, 0], [0, 9, 0], [0, 0, 9]];
 * const pebble = makeCage(points, [[0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]], { creases: [[0, 1]] });
 */
export function makeCage(
  points: readonly Vec3[],
  faces: readonly (readonly number[])[],
  { scheme = 'catmull-clark', creases = [] }: CageOptions = {},
): CageGeometry {
  requirePoints(points, 3);
  if (faces.length === 0) throw new ModelError('A cage needs at least one face.');
  const isPoint = (index: number): boolean => Number.isInteger(index) && index in points;
  const wrong = faces.findIndex((face) => face.length < 3 || new Set(face).size < face.length || !face.every(isPoint));
  if (wrong >= 0)
    throw new ModelError(`Face ${wrong} must list three or more different points, from 0 to ${points.length - 1}.`);
  const smooth = createCage(
    { points: points.flat(), faceSizes: faces.map(({ length }) => length), corners: faces.flat() },
    { scheme },
  );
  const bySharpness = new Map<number, [number, number][]>();
  for (const [from, to, sharpness = PERMANENT_SHARPNESS] of creases) {
    const edge: [number, number] = [Math.min(from, to), Math.max(from, to)];
    if (!edge.every(isPoint) || edgeFaces(smooth, edge).length === 0)
      throw new ModelError(`There is no edge from point ${from} to point ${to} to crease.`);
    if (!bySharpness.get(sharpness)?.push(edge)) bySharpness.set(sharpness, [edge]);
  }
  return asGeometry(
    [...bySharpness].reduce((cage, [sharpness, edges]) => setSharpness(cage, { edges }, sharpness), smooth),
  );
}
