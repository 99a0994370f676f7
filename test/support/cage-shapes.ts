import { clipEars } from '@batten/core/math/ear-clipping';
import {
  cross,
  distance,
  dot,
  length,
  normalize,
  pointAt,
  subtract,
  unpackPoints,
  type Vec3,
} from '@batten/core/math/vec3';
import { edgeBetween } from '@batten/core/subdivision/edit/adjacency';
import { areaVector, faceCenter, faceNormal } from '@batten/core/subdivision/edit/queries';
import type { Cage } from '@batten/core/subdivision/types';
import { cageOf, range } from './cages';
import { facesOf } from './polygon-facts';

const pairs = (values: number[]) => range(values.length / 2).map((i) => values.slice(2 * i, 2 * i + 2));

export const L_OUTLINE = pairs([0, 0, 30, 0, 30, 10, 10, 10, 10, 30, 0, 30]);
export const U_OUTLINE = pairs([0, 0, 30, 0, 30, 30, 20, 30, 20, 10, 10, 10, 10, 30, 0, 30]);
export const WAIST_OUTLINE = pairs([0, 0, 25, 8, 50, 0, 50, 20, 25, 12, 0, 20]);
export const outlineOf = (...values: number[]) => pairs(values);

export const flatCage = (outline: number[][]) =>
  cageOf(
    outline.map(([x, y]) => [x, y, 0]),
    [range(outline.length)],
  );

/** Face 0 is the bottom, 1 the top, and 2 + i the wall after point i of the anticlockwise outline. */
export function prismCage(outline: number[][], height = 10) {
  const n = outline.length;
  return cageOf(
    [0, height].flatMap((z) => outline.map(([x, y]) => [x, y, z])),
    [
      range(n).reverse(),
      range(n).map((i) => n + i),
      ...range(n).map((i) => [i, (i + 1) % n, n + ((i + 1) % n), n + i]),
    ],
  );
}

/** `turn` starts each face at another corner, which gives other diagonals. */
export function triangulated(cage: Cage, turn = 0) {
  const triangles: number[][] = [];
  facesOf(cage).forEach((given, index) => {
    const face = given.map((_, i) => given[(i + turn * (index + 1)) % given.length]);
    clipEars(
      face.flatMap((vertex) => pointAt(cage.points, vertex)),
      faceNormal(cage, index),
      (...corners) => triangles.push(corners.map((corner) => face[corner])),
    );
  });
  return cageOf(unpackPoints(cage.points), triangles);
}

export const vertexAt = (cage: Cage, point: number[]) =>
  unpackPoints(cage.points).findIndex((p) => distance(p, point as Vec3) < 1e-7);

/** The edges of a path through these points. */
export const edgesThrough = (cage: Cage, ...points: number[][]) =>
  points.slice(1).map((point, i) => edgeBetween(vertexAt(cage, points[i]), vertexAt(cage, point)));

export const facesWhere = (cage: Cage, test: (centre: Vec3) => boolean) =>
  range(cage.faceSizes.length).filter((face) => test(faceCenter(cage, face)));

export function polygonArea(cage: Cage, faces = range(cage.faceSizes.length)) {
  const lists = facesOf(cage);
  return faces.reduce(
    (sum, face) => sum + length(areaVector({ ...cage, corners: lists[face] }, 0, lists[face].length)) / 2,
    0,
  );
}

/** The faces that are twisted, have no area, or cross themselves. */
export function faultyFaces(cage: Cage) {
  return facesOf(cage).flatMap((face) => {
    const points = face.map((vertex) => pointAt(cage.points, vertex));
    const area = areaVector({ ...cage, corners: face }, 0, face.length);
    const normal = normalize(area);
    const at = (i: number) => points[i % points.length];
    const side = (i: number, k: number) => dot(cross(subtract(at(i + 1), at(i)), subtract(at(k), at(i))), normal);
    const parts = (i: number, k: number) => side(i, k) * side(i, k + 1) < -1e-9;
    const crosses = points.some((_, i) => points.some((_, k) => parts(i, k) && parts(k, i)));
    const twisted = points.some((point) => Math.abs(dot(subtract(point, points[0]), normal)) > 1e-7);
    return crosses || twisted || length(area) < 1e-9 ? [points.join(' ')] : [];
  });
}
