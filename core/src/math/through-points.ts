import { planeFromNormal, worldToPlane, type Plane } from './plane';
import { add, cross, distance, dot, length, normalize, scale, subtract, type Vec3 } from './vec3';

/** A flatter arc is better told as a spline: its centre is too far off to compute with. */
const LARGEST_RADIUS = 1e4;

export interface Arc {
  /** Its x axis points at the first point, and the others follow anticlockwise. */
  frame: Plane;
  radius: number;
}

/** The direction of the line through the points, if they follow one another along one. */
export function lineThrough(points: readonly Vec3[], tolerance: number): Vec3 | undefined {
  const chord = subtract(points[points.length - 1], points[0]);
  const direction = normalize(chord);
  const straight = points.every((point, i) => {
    const onwards = i === 0 || dot(subtract(point, points[i - 1]), direction) > -tolerance;
    return onwards && length(cross(subtract(point, points[0]), direction)) <= tolerance;
  });
  return straight && length(chord) > tolerance ? direction : undefined;
}

export function arcThrough(points: readonly Vec3[], tolerance: number): Arc | undefined {
  const [first, second, third] = [0, 1, 2].map((k) => points[Math.round((k * (points.length - 1)) / 3)]);
  const [a, b] = [subtract(second, first), subtract(third, first)];
  const normal = cross(a, b);
  const offset = scale(
    add(scale(cross(b, normal), dot(a, a)), scale(cross(normal, a), dot(b, b))),
    0.5 / dot(normal, normal),
  );
  const radius = length(offset);
  if (!(radius > tolerance && radius < LARGEST_RADIUS * length(b))) return undefined;
  const frame = planeFromNormal(add(first, offset), normal, scale(offset, -1));
  const round = points.every((point) => {
    const height = worldToPlane(frame, point)[2];
    return Math.abs(height) <= tolerance && Math.abs(distance(point, frame.origin) - radius) <= tolerance;
  });
  return round ? { frame, radius } : undefined;
}

/** The angle about the frame's normal, of all its values the nearest to `near`. */
export function angleNear(frame: Plane, point: Vec3, near: number): number {
  const [x, y] = worldToPlane(frame, point);
  const angle = Math.atan2(y, x);
  return angle + 2 * Math.PI * Math.round((near - angle) / (2 * Math.PI));
}

/** The angles of points that follow closely on each other, without jumps of a turn. */
export function anglesAlong(frame: Plane, points: readonly Vec3[], start = 0): number[] {
  let angle = start;
  return points.map((point) => (angle = angleNear(frame, point, angle)));
}
