import { doubles } from './doubles';

export type Vec3 = [number, number, number];

export const add = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a: Vec3, factor: number): Vec3 => [a[0] * factor, a[1] * factor, a[2] * factor];
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const length = (a: Vec3): number => Math.sqrt(dot(a, a));
export const distance = (a: Vec3, b: Vec3): number => length(subtract(a, b));
export const lerp = (a: Vec3, b: Vec3, t: number): Vec3 => addScaled(a, subtract(b, a), t);

export function addScaled(a: Vec3, b: Vec3, factor: number): Vec3 {
  return [a[0] + b[0] * factor, a[1] + b[1] * factor, a[2] + b[2] * factor];
}

export function cross(a: Vec3, b: Vec3): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** The zero vector stays zero. */
export function normalize(a: Vec3): Vec3 {
  const size = length(a);
  return size > 0 ? [a[0] / size, a[1] / size, a[2] / size] : [0, 0, 0];
}

/** In radians; accurate near 0 and π, where the arc cosine is not. */
export function angleBetween(a: Vec3, b: Vec3): number {
  return Math.atan2(length(cross(a, b)), dot(a, b));
}

/** Some unit vector at right angles to `a`. */
export function perpendicular(a: Vec3): Vec3 {
  return normalize(cross(Math.abs(a[2]) < 0.9 * length(a) ? [0, 0, 1] : [0, 1, 0], a));
}

export function mean(points: readonly Vec3[]): Vec3 {
  return scale(points.reduce(add, [0, 0, 0]), 1 / points.length);
}

/** Reads one point of a packed xyz array. */
export function pointAt(packed: ArrayLike<number>, index: number): Vec3 {
  return [packed[3 * index], packed[3 * index + 1], packed[3 * index + 2]];
}

export function setPoint(packed: Record<number, number>, index: number, point: Vec3): void {
  packed[3 * index] = point[0];
  packed[3 * index + 1] = point[1];
  packed[3 * index + 2] = point[2];
}

/** As `flat`, which is many times slower. */
export function packPoints(points: readonly Vec3[]): number[] {
  const packed = doubles(3 * points.length);
  for (let i = 0; i < packed.length; i++) packed[i] = points[(i / 3) | 0][i % 3];
  return packed;
}

export function unpackPoints(packed: ArrayLike<number>): Vec3[] {
  return Array.from({ length: packed.length / 3 }, (_, index) => pointAt(packed, index));
}
