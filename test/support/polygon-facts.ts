import type { Cage, Polygons } from '@batten/core/subdivision/types';
import { expect } from 'vitest';

export function facesOf({ faceSizes, corners }: Pick<Polygons, 'faceSizes' | 'corners'>) {
  let start = 0;
  return faceSizes.map((size) => corners.slice(start, (start += size)));
}

export const polygonsOf = (points: number[][], faces: number[][]): Polygons => ({
  points: points.flat(),
  faceSizes: faces.map((face) => face.length),
  corners: faces.flat(),
});

/** Counted from the bare index lists, without the product's adjacency. */
export function polygonFacts(polygons: Polygons) {
  const faces = facesOf(polygons);
  const sides = faces.flatMap((face) => face.map((vertex, i) => [vertex, face[(i + 1) % face.length]]));
  const directed = new Set(sides.map(String));
  const openEdges = sides.filter(([a, b]) => !directed.has(`${b},${a}`)).length;
  const edges = (sides.length + openEdges) / 2;
  const vertices = polygons.points.length / 3;
  let volume = 0;
  for (const face of faces) {
    const [a, ...rest] = face.map((vertex) => polygons.points.slice(3 * vertex, 3 * vertex + 3));
    rest.slice(1).forEach((c, i) => {
      for (const k of [0, 1, 2])
        volume += (a[k] * (rest[i][(k + 1) % 3] * c[(k + 2) % 3] - rest[i][(k + 2) % 3] * c[(k + 1) % 3])) / 6;
    });
  }
  const repeatedSides = sides.length - directed.size;
  return {
    vertices,
    faces: faces.length,
    openEdges,
    repeatedSides,
    euler: vertices - edges + faces.length,
    volume,
    directed,
  };
}

/** Vertices whose faces form more than one fan; `sealed` counts those where one of the fans is closed. */
function pinches(faces: number[][]) {
  const links = new Map<number, Map<number, number>>();
  for (const face of faces) {
    face.forEach((vertex, i) =>
      links.set(vertex, (links.get(vertex) ?? new Map()).set(face[(i + 1) % face.length], face.at(i - 1))),
    );
  }
  const found = { all: 0, sealed: 0 };
  for (const link of links.values()) {
    const ends = new Set(link.values());
    const starts = [...link.keys()].filter((key) => !ends.has(key));
    const seen = new Set<number>();
    for (const start of starts.length > 0 ? starts : [[...link.keys()][0]]) {
      for (let at = start; link.has(at) && !seen.has(at); at = link.get(at)!) seen.add(at);
    }
    if (seen.size < link.size) found.sealed++;
    if (seen.size < link.size || starts.length > 1) found.all++;
  }
  return found;
}

export function expectValidCage(cage: Cage, { bordersMayTouch = false } = {}) {
  const faces = facesOf(cage);
  const { directed, repeatedSides, vertices } = polygonFacts(cage);
  const distinct = (values: unknown[]) => new Set(values).size === values.length;
  const verdicts = {
    finite: [...cage.points, ...(cage.uvs?.values ?? [])].every(Number.isFinite),
    simpleFaces: faces.every((face) => face.length > 2 && distinct(face)),
    allVerticesUsed: new Set(cage.corners).size === vertices && cage.corners.every((v) => v >= 0 && v < vertices),
    orientedManifoldEdges: repeatedSides === 0,
    unpinched: pinches(faces)[bordersMayTouch ? 'sealed' : 'all'] === 0,
    creasesOnEdges: cage.creases.every(
      ([a, b, s]) => a < b && s > 0 && (directed.has(`${a},${b}`) || directed.has(`${b},${a}`)),
    ),
    creasesOnce: distinct(cage.creases.map(([a, b]) => `${a},${b}`)),
    sharpVertices:
      distinct(cage.sharpVertices.map(([v]) => v)) && cage.sharpVertices.every(([v, s]) => v < vertices && s > 0),
    holes: distinct(cage.holes) && cage.holes.every((face) => face < faces.length),
    uvPerCorner: !cage.uvs || cage.uvs.indices.length === cage.corners.length,
    uvsExist: cage.uvs?.indices.every((index) => index >= 0 && 2 * index < cage.uvs!.values.length) ?? true,
  };
  expect(Object.entries(verdicts).filter(([, holds]) => !holds)).toEqual([]);
}
