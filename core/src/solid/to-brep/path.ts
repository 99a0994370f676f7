import { planeToWorld } from '../../math/plane';
import { anglesAlong, arcThrough, lineThrough } from '../../math/through-points';
import { addScaled, distance, scale, type Vec3 } from '../../math/vec3';
import type { Interval } from '../../spline/basis';
import { curveDomain, curvePoint } from '../../spline/curve/evaluate';
import type { NurbsCurve } from '../../spline/types';
import type { BrepCurve } from '../brep/types';
import { RECOGNITION } from './recognise';

/** An edge's curve in space. */
export interface Path {
  curve: BrepCurve;
  range: Interval;
  pointAt: (t: number) => Vec3;
  /** Of a line or an arc. */
  tangentAt?: (t: number) => Vec3;
}

/** The distance to each point from the first, through all between. */
export function distancesAlong(points: readonly Vec3[]): number[] {
  let sum = 0;
  return points.map((point, i) => (sum += distance(point, points[Math.max(0, i - 1)])));
}

export function splinePath(spline: NurbsCurve): Path {
  return { curve: { type: 'spline', spline }, range: curveDomain(spline), pointAt: (t) => curvePoint(spline, t) };
}

/** The line or the arc that passes through the points, if there is one. */
export function analyticPath(points: readonly Vec3[]): Path | undefined {
  const [origin, end] = [points[0], points[points.length - 1]];
  const tolerance = RECOGNITION * distancesAlong(points)[points.length - 1];
  const direction = lineThrough(points, tolerance);
  if (direction) {
    const range: Interval = [0, distance(origin, end)];
    return {
      curve: { type: 'line', origin, direction },
      range,
      pointAt: (t) => addScaled(origin, direction, t),
      tangentAt: () => direction,
    };
  }
  const arc = arcThrough(points, tolerance);
  if (!arc) return undefined;
  const { frame, radius } = arc;
  const angle = anglesAlong(frame, points)[points.length - 1];
  if (!(angle > 0 && angle < 2 * Math.PI + 1e-6)) return undefined;
  return {
    curve: { type: 'ellipse', frame, major: radius, minor: radius },
    range: [0, angle > 2 * Math.PI - 1e-6 ? 2 * Math.PI : angle],
    pointAt: (t) => planeToWorld(frame, [radius * Math.cos(t), radius * Math.sin(t), 0]),
    tangentAt: (t) => addScaled(scale(frame.yAxis, Math.cos(t)), frame.xAxis, -Math.sin(t)),
  };
}
