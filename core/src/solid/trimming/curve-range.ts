import { ModelError } from '../../errors/model-error';
import { worldToPlane } from '../../math/plane';
import { distance, dot, pointAt, subtract, type Vec3 } from '../../math/vec3';
import { closestPointOnCurve } from '../../spline/curve/closest-point';
import { curveDomain, curveEnd, curveSize, curveStart } from '../../spline/curve/evaluate';
import { reverseCurve } from '../../spline/curve/split';
import type { NurbsCurve } from '../../spline/types';
import type { BrepCurve, Range } from '../brep/types';
import { curveToSpline } from '../from-brep/curve-to-spline';
import { aroundClosedCurve, modulo } from './closed-spline';

export interface BoundedCurve {
  /** A line, an ellipse or a spline without a period. */
  curve: BrepCurve;
  range: Range;
}

/**
 * The part of a curve from one point to another, the way that the curve runs. Between equal points that is all of a
 * closed curve, and nothing of an open one. Splines are clamped.
 */
export function curveBetween(curve: BrepCurve, start: Vec3, end: Vec3, tolerance: number): BoundedCurve | undefined {
  if (curve.type === 'spline') return splineBetween(curve.spline, start, end, tolerance);
  const [from, to] = [parameterOn(curve, start), parameterOn(curve, end)];
  if (curve.type === 'ellipse') {
    if (!(curve.major > 0 && curve.minor > 0)) return undefined;
    const sweep = modulo(to - from, 2 * Math.PI);
    return { curve, range: [from, from + (sweep < 1e-8 ? 2 * Math.PI : sweep)] };
  }
  if (from === to) return undefined;
  if (curve.type === 'line') {
    if (from < to) return { curve, range: [from, to] };
    return { curve: { type: 'line', origin: start, direction: subtract(end, start) }, range: [0, 1] };
  }
  const { spline } = curveToSpline(curve, [Math.min(from, to), Math.max(from, to)]);
  return { curve: { type: 'spline', spline: from < to ? spline : reverseCurve(spline) }, range: curveDomain(spline) };
}

export function parameterOn(curve: Exclude<BrepCurve, { type: 'spline' }>, point: Vec3): number {
  if (curve.type === 'offset') throw new ModelError('An edge lies on an offset curve.', [point]);
  if (curve.type === 'line') {
    return dot(subtract(point, curve.origin), curve.direction) / dot(curve.direction, curve.direction);
  }
  const [x, y] = worldToPlane(curve.frame, point);
  if (curve.type === 'parabola') return y;
  return curve.type === 'hyperbola' ? Math.asinh(y / curve.minor) : Math.atan2(y / curve.minor, x / curve.major);
}

function splineBetween(spline: NurbsCurve, start: Vec3, end: Vec3, tolerance: number): BoundedCurve | undefined {
  const [low, high] = curveDomain(spline);
  const size = curveSize(spline);
  if (size <= 1e-12 * Math.hypot(...pointAt(spline.points, 0)) || size < 1e-12) return undefined;
  const [first, last] = [curveStart(spline), curveEnd(spline)];
  const near = Math.min(tolerance, 1e-4 * size);
  const isLoop = distance(start, end) === 0;
  const seam = distance(first, last);
  const isClosed = seam <= (isLoop ? 1e-2 : 1e-4) * size;
  const place = (point: Vec3, own: Vec3, t: number): number => {
    if (distance(point, own) <= near) return t;
    const found = closestPointOnCurve(spline, point);
    // A vertex is often a little off the curve, and then its foot is beside the end that was meant.
    const slack = isClosed ? Math.max(3 * found.distance, 1e-4 * size) + seam : 1.5 * found.distance;
    return distance(point, own) <= slack ? t : found.t;
  };
  const from = place(start, first, low);
  const to = isLoop && isClosed ? (from === low ? high : from) : place(end, last, high);
  if (from < to) return { curve: { type: 'spline', spline }, range: [from, to] };
  if (isClosed) {
    const range: Range = [from, to + (high - low)];
    return { curve: { type: 'spline', spline: aroundClosedCurve(spline, range) }, range };
  }
  if (from === to) return undefined;
  return { curve: { type: 'spline', spline: reverseCurve(spline) }, range: [low + high - from, low + high - to] };
}
