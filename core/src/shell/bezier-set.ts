import { boxDiagonal, boxOfPoints, unionOfBoxes } from '../math/box';
import { memoize } from '../math/memoize';
import { distance, length, pointAt, type Vec3 } from '../math/vec3';
import { clampedKnots } from '../spline/knots/knot-vector';
import { bezierFaces } from './bezier-faces';
import { trimsOf } from './face';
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
export function facesToBezierSet(faces: Face[]): BezierSet {
  const box = unionOfBoxes(faces.map(({ surface }) => boxOfPoints(surface.points)));
  const points: number[] = [];
  const share = pointSharer(points, 1e-10 * boxDiagonal(box) + 16 * Number.EPSILON * length(box.max) || 1);
  const patches = faces.flatMap(bezierFaces).map((face): BezierPatch => {
    const { degreeU, degreeV, points: own, weights } = face.surface;
    const border = new Set(SIDES.flatMap((side) => sideRow(degreeU + 1, degreeV + 1, side)));
    const indices = Array.from({ length: own.length / 3 }, (_, i) =>
      border.has(i) ? share(pointAt(own, i)) : points.push(...pointAt(own, i)) / 3 - 1,
    );
    const rational = weights?.some((weight) => weight !== 1);
    return { degreeU, degreeV, indices, ...(rational && { weights }), ...trimsOf(face) };
  });
  return { points, patches, seams: [] };
}

/** Gives the index of a point among those shared so far, adding it to `points` if none lies within `radius`. */
function pointSharer(points: number[], radius: number): (point: Vec3) => number {
  const cells = new Map<string, number[]>();
  const cell = (value: number): number => Math.round(value / (64 * radius));
  return (point) => {
    const known = cells.get(point.map(cell).join())?.find((index) => distance(pointAt(points, index), point) <= radius);
    if (known !== undefined) return known;
    const index = points.push(...point) / 3 - 1;
    const [xs, ys, zs] = point.map((value) => [...new Set([cell(value - radius), cell(value + radius)])]);
    for (const key of xs.flatMap((x) => ys.flatMap((y) => zs.map((z) => [x, y, z].join())))) {
      cells.set(key, [...(cells.get(key) ?? []), index]);
    }
    return index;
  };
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
