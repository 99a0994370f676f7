import { boxDiagonal } from '../math/box';
import { memoize } from '../math/memoize';
import { PointTree } from '../math/point-tree';
import { length, pointAt, unpackPoints } from '../math/vec3';
import { clampedKnots } from '../spline/knots/knot-vector';
import { bezierFaces } from './bezier-faces';
import { boxOfNets, trimsOf } from './face';
import { sideRow, SIDES } from './sides';
import type { BezierPatch, BezierSet, Face } from './types';

const latestFaces = new WeakMap<BezierPatch, Face>();

/** One face per patch. A patch whose points have not moved since the last call gives the very same face. */
export const bezierSetFaces = memoize((set: BezierSet): Face[] =>
  set.patches.map((patch) => {
    const { degreeU, degreeV, indices, weights } = patch;
    const latest = latestFaces.get(patch);
    if (latest?.surface.points.every((value, i) => value === set.points[3 * indices[Math.floor(i / 3)] + (i % 3)])) {
      return latest;
    }
    const points = indices.flatMap((index) => pointAt(set.points, index));
    const knots = { knotsU: clampedKnots(degreeU, []), knotsV: clampedKnots(degreeV, []) };
    const face = { surface: { degreeU, degreeV, ...knots, points, ...(weights && { weights }) }, ...trimsOf(patch) };
    latestFaces.set(patch, face);
    return face;
  }),
);

/** The same shape and trims. Control points that coincide on the borders of patches become one point. */
export const facesToBezierSet = (faces: Face[]): BezierSet => sharePoints(faces.flatMap(bezierFaces));

/** For faces that are Bézier patches over the unit square already. */
export function sharePoints(pieces: Face[]): BezierSet {
  const box = boxOfNets(pieces);
  const loose = pieces.flatMap(({ surface }) => surface.points);
  const tree = new PointTree(loose);
  const tolerance = 1e-10 * boxDiagonal(box) + 16 * Number.EPSILON * length(box.max);
  const shared = new Map<number, number>();
  const points: number[] = [];
  let first = 0;
  const patches = pieces.map((face): BezierPatch => {
    const { degreeU, degreeV, points: own, weights } = face.surface;
    const border = new Set(SIDES.flatMap((side) => sideRow(degreeU + 1, degreeV + 1, side)));
    const indices = unpackPoints(own).map((point, i) => {
      const known = border.has(i) ? shared.get(first + i) : undefined;
      if (known !== undefined) return known;
      const index = points.push(...point) / 3 - 1;
      if (border.has(i)) for (const twin of tree.near(point, tolerance)) shared.set(twin, index);
      return index;
    });
    first += indices.length;
    const rational = weights?.some((weight) => weight !== 1);
    return { degreeU, degreeV, indices, ...(rational && { weights }), ...trimsOf(face) };
  });
  return { points, patches, seams: [] };
}

/** The set with new trims on some patches, and without those that get none. Points left unused go too. */
export function retrimBezierSet<S extends BezierSet>(set: S, faces: (Face | undefined)[]): S {
  const points: number[] = [];
  const [newPoints, newPatches] = [new Map<number, number>(), new Map<number, number>()];
  const used = new Set(set.patches.flatMap((patch, i) => (faces[i] ? patch.indices : [])));
  for (const point of [...used].sort((a, b) => a - b))
    newPoints.set(point, points.push(...pointAt(set.points, point)) / 3 - 1);
  const patches = set.patches.flatMap(({ degreeU, degreeV, indices, weights }, i) => {
    const face = faces[i];
    if (!face) return [];
    newPatches.set(i, newPatches.size);
    const renumbered = indices.map((point) => newPoints.get(point) ?? 0);
    return { degreeU, degreeV, indices: renumbered, ...(weights && { weights }), ...trimsOf(face) };
  });
  const seams = set.seams.flatMap(({ first, second, continuity }) => {
    const [a, b] = [newPatches.get(first[0]), newPatches.get(second[0])];
    return a === undefined || b === undefined ? [] : { first: [a, first[1]], second: [b, second[1]], continuity };
  });
  return { ...set, points, patches, seams };
}
