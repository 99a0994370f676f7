import type { Vec3 } from './vec3';

/** Corners that turn by less than this sine count as straight. */
export const STRAIGHT_SINE = 1e-9;

/**
 * Splits a polygon of n packed xyz points, anticlockwise about `normal`, into n - 2 triangles of its corners.
 * The earcut package is not used because it drops collinear corners, which leaves T-junctions.
 */
export function clipEars(loop: ArrayLike<number>, normal: Vec3, emit: (a: number, b: number, c: number) => void): void {
  const flat = flatten(loop, normal);
  const count = flat.length / 2;
  const next = Array.from({ length: count }, (_, i) => (i + 1) % count);
  const previous = Array.from({ length: count }, (_, i) => (i + count - 1) % count);
  const coincide = (a: number, b: number): boolean =>
    flat[2 * a] === flat[2 * b] && flat[2 * a + 1] === flat[2 * b + 1];
  const turn = (a: number, b: number, c: number): number => {
    const ux = flat[2 * b] - flat[2 * a];
    const uy = flat[2 * b + 1] - flat[2 * a + 1];
    const vx = flat[2 * c] - flat[2 * b];
    const vy = flat[2 * c + 1] - flat[2 * b + 1];
    return (ux * vy - uy * vx) / Math.sqrt((ux * ux + uy * uy) * (vx * vx + vy * vy)) || 0;
  };
  const isConvex = (b: number): boolean => turn(previous[b], b, next[b]) > STRAIGHT_SINE;
  // Whenever a corner lies in a would-be ear, one that is not convex does.
  const blockers = new Set(next.filter((corner) => !isConvex(corner)));
  const isEar = (b: number): boolean => {
    if (!isConvex(b)) return false;
    const [a, c] = [previous[b], next[b]];
    for (const p of blockers) {
      if (turn(c, a, p) < -STRAIGHT_SINE || turn(a, b, p) < -STRAIGHT_SINE || turn(b, c, p) < -STRAIGHT_SINE) continue;
      if (!coincide(p, a) && !coincide(p, b) && !coincide(p, c)) return false;
    }
    return true;
  };
  // An outline that crosses itself or has no area runs out of ears; lesser ones then do.
  const tests = [
    isEar,
    (b: number) => !isConvex(b) && turn(previous[b], b, next[b]) >= -STRAIGHT_SINE,
    isConvex,
    () => true,
  ];
  let corner = 0;
  for (let left = count, misses = 0, fallbacks = 0; left > 3;) {
    const [a, c] = [previous[corner], next[corner]];
    // After many vain rounds the outline must cross itself often, and searching on would take cubic time.
    if (fallbacks < 16 && !tests[Math.floor(misses++ / left)](corner)) {
      corner = c;
      continue;
    }
    if (misses > left) fallbacks++;
    emit(a, corner, c);
    [next[a], previous[c]] = [c, a];
    blockers.delete(corner);
    for (const end of [a, c]) {
      if (isConvex(end)) blockers.delete(end);
      else blockers.add(end);
    }
    // Skipping a corner after each ear avoids a fan of slivers.
    [corner, misses, left] = [next[c], 0, left - 1];
  }
  emit(previous[corner], corner, next[corner]);
}

/** Packed xy in the coordinate plane that shows the polygon largest, anticlockwise. */
function flatten(loop: ArrayLike<number>, normal: Vec3): Float64Array {
  const sizes = normal.map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  const axes = normal[axis] >= 0 ? [(axis + 1) % 3, (axis + 2) % 3] : [(axis + 2) % 3, (axis + 1) % 3];
  const flat = new Float64Array((2 * loop.length) / 3);
  for (let i = 0; i < flat.length; i++) flat[i] = loop[3 * (i >> 1) + axes[i & 1]] - loop[axes[i & 1]];
  return flat;
}
