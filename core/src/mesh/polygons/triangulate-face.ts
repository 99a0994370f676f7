import { areaVector } from '../../subdivision/edit/queries';
import type { Polygons } from '../../subdivision/types';

type Outline = Pick<Polygons, 'points' | 'corners'>;

/** Corners that turn by less than this sine count as straight. */
const STRAIGHT = 1e-9;

/**
 * Appends triangles, as corner indices, that cover the face on the corners from `start` up to `end`.
 * Every side of the face stays a side of a triangle, collinear or not, so neighbours never meet in a
 * T-junction. Only triangles that name a vertex twice are left out.
 */
export function triangulateFace(polygons: Outline, start: number, end: number, out: number[]): void {
  const { corners } = polygons;
  if (end - start === 3) return addTriangle(corners, start, start + 1, start + 2, out);
  if (end - start === 4) {
    const turn = quadDiagonal(polygons, start);
    addTriangle(corners, start + turn, start + turn + 1, start + turn + 2, out);
    return addTriangle(corners, start + turn, start + turn + 2, start + ((turn + 3) % 4), out);
  }
  const ring: number[] = [];
  for (let corner = start; corner < end; corner++) {
    if (corners[corner] !== corners[corner + 1 < end ? corner + 1 : start]) ring.push(corner);
  }
  if (ring.length < 3) return;
  clipEars(flatten(polygons, ring, start, end), (a, b, c) => addTriangle(corners, ring[a], ring[b], ring[c], out));
}

function addTriangle(corners: number[], a: number, b: number, c: number, out: number[]): void {
  if (corners[a] !== corners[b] && corners[b] !== corners[c] && corners[c] !== corners[a]) out.push(a, b, c);
}

/** Starts the diagonal at the first corner (0) unless that folds the quad or leaves a flat triangle (1). */
function quadDiagonal({ points, corners }: Outline, start: number): number {
  const [a, b, c, d] = [3 * corners[start], 3 * corners[start + 1], 3 * corners[start + 2], 3 * corners[start + 3]];
  let [bb, cc, dd, bc, cd, bd] = [0, 0, 0, 0, 0, 0];
  for (let axis = 0; axis < 3; axis++) {
    const toB = points[b + axis] - points[a + axis];
    const toC = points[c + axis] - points[a + axis];
    const toD = points[d + axis] - points[a + axis];
    bb += toB * toB;
    cc += toC * toC;
    dd += toD * toD;
    bc += toB * toC;
    cd += toC * toD;
    bd += toB * toD;
  }
  // (b × c) · (c × d) by Lagrange's identity.
  return bc * cd - bd * cc > STRAIGHT * cc * Math.sqrt(bb * dd) ? 0 : 1;
}

/** Packed xy in the coordinate plane that shows the face largest, anticlockwise. */
function flatten(polygons: Outline, ring: number[], start: number, end: number): Float64Array {
  const { points, corners } = polygons;
  const normal = areaVector(polygons, start, end);
  const sizes = normal.map(Math.abs);
  const axis = sizes.indexOf(Math.max(...sizes));
  const axes = normal[axis] >= 0 ? [(axis + 1) % 3, (axis + 2) % 3] : [(axis + 2) % 3, (axis + 1) % 3];
  const flat = new Float64Array(2 * ring.length);
  for (let i = 0; i < flat.length; i++) {
    flat[i] = points[3 * corners[ring[i >> 1]] + axes[i & 1]] - points[3 * corners[start] + axes[i & 1]];
  }
  return flat;
}

/** The earcut package is not used because it drops collinear corners. */
function clipEars(flat: Float64Array, emit: (a: number, b: number, c: number) => void): void {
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
  const isConvex = (b: number): boolean => turn(previous[b], b, next[b]) > STRAIGHT;
  // Whenever a corner lies in a would-be ear, one that is not convex does.
  const blockers = new Set(next.filter((corner) => !isConvex(corner)));
  const isEar = (b: number): boolean => {
    if (!isConvex(b)) return false;
    const [a, c] = [previous[b], next[b]];
    for (const p of blockers) {
      if (turn(c, a, p) < -STRAIGHT || turn(a, b, p) < -STRAIGHT || turn(b, c, p) < -STRAIGHT) continue;
      if (!coincide(p, a) && !coincide(p, b) && !coincide(p, c)) return false;
    }
    return true;
  };
  // An outline that crosses itself or has no area runs out of ears; lesser ones then do.
  const tests = [
    isEar,
    (b: number) => !isConvex(b) && turn(previous[b], b, next[b]) >= -STRAIGHT,
    isConvex,
    () => true,
  ];
  let corner = 0;
  for (let left = count, misses = 0, fallbacks = 0; left > 3;) {
    const [a, c] = [previous[corner], next[corner]];
    // After many vain rounds the outline is a tangle, and searching on would take cubic time.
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
