import { createCage } from '@batten/core/subdivision/create-cage';
import type { Cage } from '@batten/core/subdivision/types';

export const SCHEMES = ['catmull-clark', 'loop', 'doo-sabin', 'butterfly'] as const;

export const range = (length: number) => Array.from({ length }, (_, i) => i);

/** Numbers in [0, 1) that are the same on every run, so that fixtures can name a cage by its seed. */
export function seededRandom(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

export const cageOf = (points: number[][], faces: number[][], overrides: Partial<Cage> = {}) =>
  createCage({ points: points.flat(), faceSizes: faces.map((face) => face.length), corners: faces.flat() }, overrides);

const CUBE_FACES = [
  [0, 2, 3, 1],
  [4, 5, 7, 6],
  [0, 1, 5, 4],
  [2, 6, 7, 3],
  [0, 4, 6, 2],
  [1, 3, 7, 5],
];

/** Vertex i is at ±1 by its bits: x, y, z. Face 1 is the top. */
export const unitCube = (overrides?: Partial<Cage>) =>
  cageOf(
    range(8).map((i) => [1, 2, 4].map((bit) => (i & bit ? 1 : -1))),
    CUBE_FACES,
    overrides,
  );

export const octahedron = (overrides?: Partial<Cage>) =>
  cageOf(
    range(6).map((i) => range(3).map((axis) => (axis === i % 3 ? (i < 3 ? 1 : -1) : 0))),
    range(8).map((i) => {
      const face = [i & 1 ? 3 : 0, i & 2 ? 4 : 1, i & 4 ? 5 : 2];
      return (i ^ (i >> 1) ^ (i >> 2)) & 1 ? face.reverse() : face;
    }),
    overrides,
  );

/** `columns` by `rows` quads, with vertex (i, j) where `place` puts it. Either direction may wrap round. */
export function gridCage(
  [columns, rows]: number[],
  place: (i: number, j: number) => number[],
  { wrapU = false, wrapV = false, ...overrides }: Partial<Cage> & { wrapU?: boolean; wrapV?: boolean } = {},
) {
  const [width, height] = [wrapU ? columns : columns + 1, wrapV ? rows : rows + 1];
  const at = (i: number, j: number) => (i % width) + width * (j % height);
  return cageOf(
    range(height).flatMap((j) => range(width).map((i) => place(i, j))),
    range(rows).flatMap((j) => range(columns).map((i) => [at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)])),
    overrides,
  );
}

export const ringCage = (around: number, tube: number, overrides?: Partial<Cage>) =>
  gridCage(
    [around, tube],
    (i, j) => {
      const [a, b] = [(2 * Math.PI * i) / around, (2 * Math.PI * j) / tube];
      return [(3 + Math.cos(b)) * Math.cos(a), (3 + Math.cos(b)) * Math.sin(a), Math.sin(b)];
    },
    { wrapU: true, wrapV: true, ...overrides },
  );

/** Closed: a fan of triangles about vertex 0, a band of quads, and one polygon below. */
export function poleCage(valence: number, overrides?: Partial<Cage>) {
  const ring = (z: number) =>
    range(valence).map((i) => {
      const angle = (2 * Math.PI * i) / valence;
      return [Math.cos(angle), Math.sin(angle), z + 0.15 * Math.cos(2 * angle)];
    });
  const [top, low] = [1, 1 + valence].map((first) => (i: number) => first + (i % valence));
  return cageOf(
    [[0, 0, 1], ...ring(0.5), ...ring(-0.5)],
    [
      ...range(valence).map((i) => [0, top(i), top(i + 1)]),
      ...range(valence).map((i) => [top(i), low(i), low(i + 1), top(i + 1)]),
      range(valence).map(low).reverse(),
    ],
    overrides,
  );
}

export function faceLists({ faceSizes, corners }: { faceSizes: ArrayLike<number>; corners: ArrayLike<number> }) {
  let end = 0;
  return Array.from(faceSizes, (size) => range(size).map(() => corners[end++]));
}

export function edgesOf(cage: Cage) {
  const sides = faceLists(cage).flatMap((face) => face.map((a, i) => [a, face[(i + 1) % face.length]]));
  return [...new Map(sides.map((side) => [String(side.sort((a, b) => a - b)), side])).values()];
}

export const withCreases = (cage: Cage, sharpness: (from: number, to: number) => number): Cage => ({
  ...cage,
  creases: edgesOf(cage).flatMap(([a, b]) => {
    const value = sharpness(a, b);
    return value > 0 ? [[a, b, value]] : [];
  }),
});

/** A manifold cage, open or closed, with mixed faces, fractional sharpness, a hole at times, and UVs with seams. */
export function randomCage(seed: number, scheme: Cage['scheme'] = 'catmull-clark'): Cage {
  const random = seededRandom(seed);
  const pick = <T>(choices: readonly T[]) => choices[Math.floor(random() * choices.length)];
  const base = [unitCube(), poleCage(5), ringCage(4, 3), gridCage([3, 3], (i, j) => [i, j, (i * j) % 2])][seed % 4];
  const onlyTriangles = scheme === 'loop' || scheme === 'butterfly';
  const cutFraction = onlyTriangles ? 1 : pick([0, 0.3]);
  const faces = faceLists(base).flatMap((face) => {
    if (random() >= cutFraction) return [face];
    const turned = face.length === 4 && random() < 0.5 ? [...face.slice(1), face[0]] : face;
    return turned.slice(2).map((vertex, i) => [turned[0], turned[i + 1], vertex]);
  });
  const points = range(base.points.length / 3).map((v) => range(3).map((k) => base.points[3 * v + k] + 0.3 * random()));
  const sharpness = () => pick([10, 1, 2, ...range(5).map(() => Math.ceil(random() * 300) / 100)]);
  const creaseFraction = pick([0.2, 0.4, 0.7]);
  const charts = faces.map(() => pick([0, 0, 0, 1, 2]));
  const plain = cageOf(points, faces, {
    scheme,
    boundary: pick(['none', 'edges', 'edges', 'edgesAndCorners', 'edgesAndCorners'] as const),
    creaseMethod: pick(['uniform', 'chaikin'] as const),
    sharpVertices: range(points.length).flatMap((vertex) => (random() < 0.15 ? [[vertex, sharpness()]] : [])),
    holes: random() < 0.3 ? [1] : [],
    uvRule: (['none', 'cornersOnly', 'cornersPlus1', 'cornersPlus2', 'boundaries', 'all'] as const)[(seed >> 2) % 6],
    smoothTriangles: random() < 0.3,
    uvs: {
      values: range(6 * points.length).map(random),
      indices: faces.flatMap((face, f) => face.map((vertex) => 3 * vertex + charts[f])),
    },
  });
  return withCreases(plain, () => (random() < creaseFraction ? sharpness() : 0));
}

/** Three quads on an edge, two that meet at a vertex, an unused vertex, repeated indices and a face turned over. */
export function tangledCage(overrides?: Partial<Cage>) {
  const sheet = gridCage([2, 2], (i, j) => [i, j, 0.2 * i * j]);
  const points = [
    ...range(9).map((vertex) => sheet.points.slice(3 * vertex, 3 * vertex + 3)),
    ...[
      [1, 0, 1],
      [1, 1, 1],
      [3, 2, 1],
      [3, 3, 1],
      [2, 3, 1],
      [9, 9, 9],
    ],
  ];
  const [first, ...others] = faceLists(sheet);
  return cageOf(points, [first.reverse(), ...others, [1, 4, 10, 9], [8, 11, 11, 12, 13], [0, 1, 1]], overrides);
}
