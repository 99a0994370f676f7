import { clipEars, STRAIGHT_SINE } from '../../math/ear-clipping';
import { pointAt } from '../../math/vec3';
import { areaVector } from '../../subdivision/edit/queries';
import type { Polygons } from '../../subdivision/types';

type Outline = Pick<Polygons, 'points' | 'corners'>;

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
  const loop: number[] = [];
  for (const corner of ring) loop.push(...pointAt(polygons.points, corners[corner]));
  clipEars(loop, areaVector(polygons, start, end), (a, b, c) => addTriangle(corners, ring[a], ring[b], ring[c], out));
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
  return bc * cd - bd * cc > STRAIGHT_SINE * cc * Math.sqrt(bb * dd) ? 0 : 1;
}
