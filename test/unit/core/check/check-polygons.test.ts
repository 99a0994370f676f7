import { checkGeometry } from '@batten/core/check/check-geometry';
import { repairPolygons } from '@batten/core/check/repair/repair-polygons';
import { unpackPoints } from '@batten/core/math/vec3';
import { describe, expect, test } from 'vitest';
import { cageOf, faceLists, ringCage, SCHEMES, unitCube } from '../../../support/cages';
import { polygonFacts } from '../../../support/polygon-facts';

const options = { tolerance: 0.001 };
const POINTS = unpackPoints(unitCube().points);
const FACES = faceLists(unitCube());
const SIDE = Math.max(...POINTS.flat()) - Math.min(...POINTS.flat());
const faultsOf = (geometry) => checkGeometry(geometry, options).faults;
const kindsOf = (geometry) => faultsOf(geometry).map(({ kind }) => kind);
const reversed = (face) => face.toReversed();

describe.each(['mesh', 'cage'])('a %s', (kind) => {
  const polygons = (points, faces, more = {}) => ({ kind, ...cageOf(points, faces, more) });
  const withCopy = (map, turn = (face) => face, more = {}) =>
    polygons(
      [...POINTS, ...POINTS.map(map)],
      [...FACES, ...FACES.map((face) => turn(face.map((vertex) => vertex + 8)))],
      more,
    );
  function expectCube(geometry) {
    const repaired = repairPolygons(geometry, options);
    expect(faultsOf(repaired)).toEqual([]);
    expect(polygonFacts(repaired)).toMatchObject({ openEdges: 0, volume: expect.closeTo(SIDE ** 3, 2) });
  }

  test('is capped, turned and welded', () => {
    const open = polygons(POINTS, FACES.slice(1));
    expect(faultsOf(open)).toMatchObject([{ kind: 'openEdges', repair: 'cap', lines: { length: 4 } }]);
    expectCube(open);
    const flipped = polygons(POINTS, FACES.with(3, reversed(FACES[3])));
    expect(faultsOf(flipped)).toMatchObject([{ kind: 'flippedFaces', faces: ['3'] }]);
    expectCube(flipped);
    const insideOut = polygons(POINTS, FACES.map(reversed));
    expect(kindsOf(insideOut)).toEqual(['insideOut']);
    expectCube(insideOut);
    const lid = FACES[0].map((vertex) => POINTS[vertex].map((value) => value + 1e-4));
    const cracked = polygons([...POINTS, ...lid], FACES.with(0, [8, 9, 10, 11]));
    expect(faultsOf(cracked).filter((fault) => fault.kind === 'openEdges')).toMatchObject([
      { repair: 'join' },
      { repair: 'join' },
    ]);
    expectCube(cracked);
  });

  test('may have a void, but no third face on an edge', () => {
    const smaller = (point) => point.map((value) => (value + POINTS[0][0] + SIDE / 2) / 2);
    expect(kindsOf(withCopy(smaller, reversed))).toEqual([]);
    expect(kindsOf(withCopy(smaller))).toEqual(['insideOut']);
    expect(kindsOf(polygons([...POINTS, [9, 7, 8]], [...FACES, [FACES[0][0], FACES[0][1], 8]]))).toContain(
      'nonManifoldEdge',
    );
  });

  test('crosses itself where its surface does', () => {
    const moved = (by) => withCopy((point) => point.map((value, k) => value + SIDE * by * [1, 0.3, 0.2][k]));
    expect(kindsOf(moved(0.2))).toEqual(['selfIntersection']);
    // The limit surface of a cube spans about 0.84 of its side.
    expect(kindsOf(moved(0.9))).toEqual(kind === 'mesh' ? ['selfIntersection'] : []);
  });
});

test.each(SCHEMES)('a ring is sound under %s, and two that overlap are not', (scheme) => {
  const ring = ringCage(5, 4, { scheme });
  expect(faultsOf({ kind: 'cage', ...ring })).toEqual([]);
  const [points, faces] = [unpackPoints(ring.points), faceLists(ring)];
  const both = cageOf(
    [...points, ...points.map(([x, y, z]) => [x + 0.3, y + 0.2, z + 0.1])],
    [...faces, ...faces.map((face) => face.map((vertex) => vertex + points.length))],
    { scheme },
  );
  expect(kindsOf({ kind: 'cage', ...both })).toContain('selfIntersection');
});

test('a mesh whose faces have points of their own is closed, and a needle in it is removed', () => {
  const soup = cageOf(
    FACES.flat().map((vertex) => POINTS[vertex]),
    FACES.map((_, face) => [0, 1, 2, 3].map((k) => 4 * face + k)),
  );
  expect(faultsOf({ kind: 'mesh', ...soup })).toEqual([]);
  const [a, b, c, d] = FACES[0];
  const middle = POINTS[a].map((value, k) => (value + POINTS[b][k]) / 2);
  const needled = { kind: 'mesh', ...cageOf([...POINTS, middle], [[a, 8, b, c, d], ...FACES.slice(1), [a, b, 8]]) };
  expect(faultsOf(needled)).toMatchObject([{ kind: 'noArea', faces: ['6'] }]);
  const repaired = repairPolygons(needled, options);
  expect([faultsOf(repaired), repaired.faceSizes.length]).toEqual([[], 6]);
});
