import { addScaled, cross, dot, normalize, perpendicular, subtract, type Vec3 } from './vec3';

/** A right-handed frame with unit axes. */
export interface Plane {
  origin: Vec3;
  xAxis: Vec3;
  yAxis: Vec3;
  normal: Vec3;
}

export interface Ray {
  origin: Vec3;
  direction: Vec3;
}

export const WORLD_XY: Plane = { origin: [0, 0, 0], xAxis: [1, 0, 0], yAxis: [0, 1, 0], normal: [0, 0, 1] };

/** The x axis is as near to `xHint` as the normal allows. */
export function planeFromNormal(origin: Vec3, direction: Vec3, xHint: Vec3 = perpendicular(direction)): Plane {
  const normal = normalize(direction);
  const across = cross(normal, normalize(xHint));
  const yAxis = dot(across, across) > 1e-18 ? normalize(across) : perpendicular(normal);
  return { origin, xAxis: cross(yAxis, normal), yAxis, normal };
}

export function planeToWorld(plane: Plane, [x, y, z]: Vec3): Vec3 {
  return addScaled(addScaled(addScaled(plane.origin, plane.xAxis, x), plane.yAxis, y), plane.normal, z);
}

export function worldToPlane(plane: Plane, point: Vec3): Vec3 {
  const offset = subtract(point, plane.origin);
  return [dot(offset, plane.xAxis), dot(offset, plane.yAxis), dot(offset, plane.normal)];
}

/** Where the ray's whole line meets the plane; nothing when they are parallel. */
export function intersectPlane(ray: Ray, plane: Pick<Plane, 'origin' | 'normal'>): Vec3 | undefined {
  const slope = dot(ray.direction, plane.normal);
  if (Math.abs(slope) < 1e-9) return undefined;
  return addScaled(ray.origin, ray.direction, dot(subtract(plane.origin, ray.origin), plane.normal) / slope);
}

/** The parameter along `line` of its closest approach to `other`; nothing when they are parallel. */
export function closestApproach(line: Ray, other: Ray): number | undefined {
  const normal = cross(line.direction, other.direction);
  const squared = dot(normal, normal);
  if (squared <= 1e-12 * dot(line.direction, line.direction) * dot(other.direction, other.direction)) return undefined;
  return dot(cross(subtract(other.origin, line.origin), other.direction), normal) / squared;
}
