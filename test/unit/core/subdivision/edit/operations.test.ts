import { ModelError } from '@batten/core/errors/model-error';
import { distance, pointAt, unpackPoints, type Vec3 } from '@batten/core/math/vec3';
import { createCage } from '@batten/core/subdivision/create-cage';
import { edgeBetween } from '@batten/core/subdivision/edit/adjacency';
import { meshToCage } from '@batten/core/subdivision/edit/from-mesh';
import { bevelEdges, largestBevel } from '@batten/core/subdivision/edit/operations/bevel';
import { bridgeBorders, bridgeFaces } from '@batten/core/subdivision/edit/operations/bridge';
import { connectVertices } from '@batten/core/subdivision/edit/operations/connect';
import { extrudeBorder, extrudeFaces } from '@batten/core/subdivision/edit/operations/extrude';
import { fillHoles } from '@batten/core/subdivision/edit/operations/fill';
import { flipFaces } from '@batten/core/subdivision/edit/operations/flip';
import { insertLoop } from '@batten/core/subdivision/edit/operations/insert-loop';
import { insetFaces } from '@batten/core/subdivision/edit/operations/inset';
import { mirrorAndWeld } from '@batten/core/subdivision/edit/operations/mirror';
import {
  deleteElements,
  dissolveEdges,
  dissolveFaces,
  dissolveVertices,
} from '@batten/core/subdivision/edit/operations/remove';
import { bentEdges, setSharpness } from '@batten/core/subdivision/edit/operations/sharpness';
import { slideEdges } from '@batten/core/subdivision/edit/operations/slide';
import { thicken } from '@batten/core/subdivision/edit/operations/thicken';
import { weldVertices } from '@batten/core/subdivision/edit/operations/weld';
import { boxCage, cylinderCage, planeCage, sphereCage, torusCage } from '@batten/core/subdivision/edit/primitives';
import {
  allEdges,
  edgeFaces,
  edgeLoop,
  edgeRing,
  faceCenter,
  faceEdges,
  faceLoop,
  faceNormal,
} from '@batten/core/subdivision/edit/queries';
import type { Cage } from '@batten/core/subdivision/types';
import { describe, expect, test } from 'vitest';
import { expectValidCage, facesOf, polygonFacts, polygonsOf } from '../../../../support/polygon-facts';

const cube = boxCage([2, 2, 2]);
const sheet = planeCage([4, 4], [4, 4]);
const vertexAt = (cage: Cage, point: Vec3) => unpackPoints(cage.points).findIndex((p) => distance(p, point) < 1e-9);
const edgeAt = (cage: Cage, a: Vec3, b: Vec3) => edgeBetween(vertexAt(cage, a), vertexAt(cage, b));
const faceAt = (cage: Cage, center: Vec3) =>
  cage.faceSizes.findIndex((_, f) => distance(faceCenter(cage, f), center) < 1e-9);
const top = faceAt(cube, [1, 1, 2]);
const creasedLength = ({ creases, points }: Cage) =>
  creases.reduce((sum, [a, b]) => sum + distance(pointAt(points, a), pointAt(points, b)), 0);

function expectSolid(cage: Cage, faces: number, volume: number, euler = 2) {
  expectValidCage(cage);
  expect(polygonFacts(cage)).toMatchObject({ faces, euler, openEdges: 0, volume: expect.closeTo(volume, 9) });
}

describe('primitives', () => {
  test('are closed and face outwards', () => {
    expectSolid(boxCage([2, 3, 4], [1, 2, 3]), 22, 24);
    // A square cage round a unit circle has the radius 3/2.
    expectSolid(cylinderCage({ radius: 1, height: 2, around: 4, along: 3, caps: 'face' }), 14, 9);
    const torus = torusCage({ radius: 4, tubeRadius: 1, around: 4, aroundTube: 4 });
    expectSolid(torus, 16, 4 * 1.5 ** 2 * 4 * 4.5, 0);
  });

  test('the smallest sphere is the cube whose corners have their limit, halfway in, on it', () => {
    expectSolid(sphereCage(3, 1), 6, (12 / Math.sqrt(3)) ** 3);
  });

  test('name what is wrong', () => {
    expect(() => boxCage([1, 0, 1])).toThrow('The width must be greater than zero');
    expect(() => torusCage({ radius: 1, tubeRadius: 2, around: 8, aroundTube: 4 })).toThrow('radius of the tube');
    expect(() => planeCage([1, 1], [1.5, 1])).toThrow('whole number');
  });
});

test('loops and rings run round a torus, stop at a border and circle a cap', () => {
  const torus = torusCage({ radius: 4, tubeRadius: 1, around: 7, aroundTube: 5 });
  const edge = edgeBetween(0, 1);
  expect([edgeLoop(torus, edge).length, edgeRing(torus, edge).length, faceLoop(torus, edge).length]).toEqual([7, 5, 5]);
  const border = edgeAt(sheet, [1, 0, 0], [2, 0, 0]);
  expect([edgeLoop(sheet, border).length, edgeRing(sheet, border).length, faceLoop(sheet, border).length]).toEqual([
    4, 5, 4,
  ]);
  const can = cylinderCage({ radius: 1, height: 1, around: 9, along: 1, caps: 'face' });
  expect(edgeLoop(can, edge)).toHaveLength(9);
});

describe('growing', () => {
  test('extruding adds a prism, and upright creases grow with it', () => {
    const creased = setSharpness(cube, { edges: [edgeAt(cube, [0, 0, 0], [0, 0, 2])] }, 3);
    const { cage, selection } = extrudeFaces(creased, [top], { distance: 3 });
    expectSolid(cage, 10, 20);
    expect(faceCenter(cage, selection.faces[0])).toEqual([1, 1, 5]);
    expect(creasedLength(cage)).toBe(5);
  });

  test('faces round a corner each advance by the distance', () => {
    const { cage } = extrudeFaces(cube, [top, faceAt(cube, [2, 1, 1])], { distance: 1 });
    expect(vertexAt(cage, [3, 0, 3])).toBeGreaterThan(0);
  });

  test('a border continues its surface', () => {
    const { cage, selection } = extrudeBorder(sheet, edgeLoop(sheet, edgeAt(sheet, [0, 0, 0], [1, 0, 0])), {
      distance: 2,
    });
    expect(selection.edges.flat().map((vertex) => cage.points[3 * vertex + 1])).toEqual(Array(8).fill(-2));
    expect(() => extrudeBorder(cube, [allEdges(cube)[0]], { distance: 1 })).toThrow('Only border edges');
  });

  test('an inset with depth adds a frustum, and one too wide is refused', () => {
    expectSolid(insetFaces(cube, [top], { width: 0.5, depth: 3 }).cage, 10, 8 + (4 + 2 + 1));
    expect(() => insetFaces(cube, [top], { width: 1.2 })).toThrow('less than 1 to fit');
  });

  test('thickening closes a sheet on either side, and hollows a solid', () => {
    for (const thickness of [0.5, -0.5]) expectSolid(thicken(sheet, { thickness }).cage, 48, 8);
    expectSolid(thicken(cube, { thickness: -0.5 }).cage, 12, 7, 4);
  });
});

describe('bevel', () => {
  const edge = edgeAt(cube, [0, 0, 2], [2, 0, 2]);

  test('cuts a prism from one edge, or rounds it along a circle', () => {
    expectSolid(bevelEdges(cube, [edge], { width: 1 }).cage, 7, 7);
    expectSolid(bevelEdges(cube, [edge], { width: 1, segments: 3 }).cage, 9, 8 - 2 * (1 - 1.5 * Math.sin(Math.PI / 6)));
  });

  test.each([2, 3, 4])('rounds the corners of a box to spheres with %i segments', (segments) => {
    const { cage } = bevelEdges(cube, allEdges(cube), { width: 0.5, segments });
    const corner = unpackPoints(cage.points).filter((point) => point.every((value) => value < 0.51));
    expect(corner).toHaveLength(3 * segments + 1);
    for (const point of corner) expect(Math.abs(distance(point, [0.5, 0.5, 0.5]) - 0.5)).toBeLessThan(0.015);
  });

  test('mitres a ring and caps corners', () => {
    expectSolid(bevelEdges(cube, faceEdges(cube, top), { width: 0.5 }).cage, 10, 6 + (0.5 * 7) / 3);
    // The inner cube, six slabs, twelve prisms and eight tetrahedra.
    expectSolid(bevelEdges(cube, allEdges(cube), { width: 0.5 }).cage, 26, 1 + 3 + 12 / 8 + 8 / 48);
    expect(largestBevel(cube, allEdges(cube))).toBeCloseTo(1, 12);
    expect(new Set(bevelEdges(cube, allEdges(cube), { width: 0.5, segments: 2 }).cage.faceSizes)).toEqual(new Set([4]));
  });
});

describe('loops', () => {
  const edge = edgeAt(cube, [0, 0, 0], [0, 0, 2]);
  const creased = setSharpness(cube, { edges: [edge] }, 1.5);

  test('inserting keeps shape and creases, and dissolving undoes it', () => {
    const { cage, selection } = insertLoop(creased, edge, { count: 3 });
    expectSolid(cage, 18, 8);
    expect([cage.creases.length, creasedLength(cage), selection.edges.length]).toEqual([4, 2, 12]);
    const back = dissolveEdges(cage, selection.edges).cage;
    expectSolid(back, 6, 8);
    expect([back.points, back.creases]).toEqual([cube.points, creased.creases]);
  });

  test('sliding moves the whole loop one way', () => {
    const { cage, selection } = insertLoop(cube, edge);
    const heights = [0.5, -0.5].map((slide) => {
      const slid = slideEdges(cage, selection.edges, slide).cage;
      expect(slid.corners).toBe(cage.corners);
      return [...new Set(selection.edges.flat().map((vertex) => slid.points[3 * vertex + 2]))];
    });
    expect(heights.flat().sort()).toEqual([0.5, 1.5]);
  });
});

test('edits within a flat sheet leave its texture in place and its faces upright', () => {
  const inner = edgeAt(sheet, [1, 2, 0], [2, 2, 0]);
  const edits = [
    insetFaces(sheet, [5, 6, 9], { width: 0.3 }),
    bevelEdges(sheet, [inner], { width: 0.3, segments: 2 }),
    bevelEdges(sheet, [...edgeLoop(sheet, inner), edgeAt(sheet, [2, 1, 0], [2, 2, 0])], { width: 0.3 }),
    insertLoop(sheet, inner, { count: 2, slide: 0.4 }),
    slideEdges(sheet, edgeLoop(sheet, inner), -0.7),
    connectVertices(sheet, [vertexAt(sheet, [0, 0, 0]), vertexAt(sheet, [4, 3, 0])]),
    extrudeBorder(
      sheet,
      allEdges(sheet).filter((edge) => edgeFaces(sheet, edge).length === 1),
      { distance: 1 },
    ),
    weldVertices(sheet, inner),
    dissolveVertices(sheet, [inner[0]]),
    dissolveFaces(sheet, [5, 6, 9]),
  ];
  for (const { cage } of edits) {
    expectValidCage(cage);
    const uvs = cage.uvs!.indices.flatMap((index) => cage.uvs!.values.slice(2 * index, 2 * index + 2));
    expect(uvs).toEqual(
      cage.corners.flatMap((v) => [0, 1].map((axis) => expect.closeTo(cage.points[3 * v + axis] / 4, 12))),
    );
    expect(cage.uvs!.values.length / 2).toBe(cage.points.length / 3);
    expect(cage.faceSizes.map((_, face) => faceNormal(cage, face)[2])).toEqual(cage.faceSizes.map(() => 1));
  }
  // The diagonal crosses three upright and two level lines.
  expect(edits[5].selection.edges).toHaveLength(6);
});

describe('joining', () => {
  test('bridging opposite faces bores an untwisted tunnel', () => {
    const ends = [top, faceAt(cube, [1, 1, 0])];
    const { cage } = insetFaces(cube, ends, { width: 0.5 });
    expectSolid(bridgeFaces(cage, ends, { segments: 3 }).cage, 24, 6, 0);
  });

  test('bridging faces side by side arches a handle', () => {
    const box = boxCage([5, 3, 1], [5, 3, 1]);
    const { cage } = bridgeFaces(box, [faceAt(box, [1.5, 1.5, 1]), faceAt(box, [3.5, 1.5, 1])], { segments: 2 });
    // Its outer and inner rails are semicircles of radius 3/2 and 1/2.
    expectSolid(cage, 52, 15 + 1.5 ** 2 - 0.5 ** 2, 0);
    expect(() => bridgeFaces(cube, [top])).toThrow('two separate faces');
  });

  test('borders of different lengths bridge with triangles', () => {
    const box = boxCage([5, 4, 1], [5, 4, 1]);
    const faces = [faceAt(box, [1.5, 1.5, 1]), faceAt(box, [3.5, 1.5, 1]), faceAt(box, [3.5, 2.5, 1])];
    const open = deleteElements(box, { faces }).cage;
    const { cage } = bridgeBorders(
      open,
      allEdges(open).filter((edge) => edgeFaces(open, edge).length === 1),
      { segments: 4 },
    );
    expect(polygonFacts(cage)).toMatchObject({ euler: 0, openEdges: 0 });
    expect(cage.faceSizes.filter((size) => size === 3)).toHaveLength(2);
  });

  test('filling closes what deleting opened, and flipping turns all of it', () => {
    const { cage } = fillHoles(deleteElements(cube, { faces: [top] }).cage, []);
    expectSolid(cage, 6, 8);
    expectSolid(flipFaces(cage, [0]).cage, 6, -8);
    expect(() => fillHoles(cube, [])).toThrow('no hole');
  });

  test('welding a face gives a pyramid; a pinch is refused and marked', () => {
    expectSolid(weldVertices(cube, facesOf(cube)[top]).cage, 5, 8 / 3);
    const pinch = () => weldVertices(cube, [vertexAt(cube, [0, 0, 0]), vertexAt(cube, [2, 2, 2])]);
    expect(pinch).toThrow(expect.objectContaining({ constructor: ModelError, places: [[1, 1, 1]] }));
  });

  test('mirroring drops the face in the plane, cuts what crosses it and doubles creases', () => {
    const creased = setSharpness(cube, { edges: [edgeAt(cube, [2, 0, 0], [2, 0, 2])] }, 4);
    const at = (x: number, otherSide = false) =>
      mirrorAndWeld(creased, { plane: { origin: [x, 0, 0], normal: [1, 0, 0] }, tolerance: 1e-6, otherSide }).cage;
    expectSolid(at(0), 10, 16);
    expect(creasedLength(at(0))).toBe(4);
    expectSolid(at(0.5), 10, 12);
    expectSolid(at(0.5, true), 10, 4);
    expectSolid(at(-1), 12, 16, 4);
  });
});

describe('mesh to cage', () => {
  test('joins loose faces and mends their winding', () => {
    const loose = facesOf(cube).map((face, i) =>
      (i === 2 ? face.toReversed() : face).map((v) => pointAt(cube.points, v)),
    );
    const { cage, repairs } = meshToCage(
      polygonsOf(
        loose.flat(),
        loose.map((_, f) => [0, 1, 2, 3].map((k) => 4 * f + k)),
      ),
    );
    expectSolid(cage, 6, 8);
    expect(repairs).toEqual(['Duplicate vertices welded: 16.', 'Faces flipped to agree with their neighbours: 1.']);
    expect(bentEdges(cage, 90)).toHaveLength(12);
  });

  test('leaves solids that touch apart', () => {
    const points = unpackPoints(cube.points);
    const pair = polygonsOf(
      [...points, ...points.map(([x, y, z]) => [x + 2, y, z])],
      [...facesOf(cube), ...facesOf(cube).map((face) => face.map((vertex) => vertex + 8))],
    );
    expectSolid(meshToCage(pair).cage, 12, 16, 4);
    expectSolid(weldVertices(createCage(pair), [...Array(16).keys()], 1e-6).cage, 10, 16);
  });

  test('a cage with three faces on an edge can still be edited', () => {
    const points = [
      [0, 0, 0],
      [0, 0, 1],
      [1, 0, 0],
      [1, 0, 1],
      [0, 1, 0],
      [0, 1, 1],
      [-1, 0, 0],
      [-1, 0, 1],
    ];
    const { cage } = meshToCage(
      polygonsOf(points, [
        [0, 2, 3, 1],
        [0, 4, 5, 1],
        [0, 6, 7, 1],
      ]),
    );
    expect(insetFaces(cage, [0], { width: 0.1 }).cage.faceSizes).toHaveLength(7);
    expect(insertLoop(cage, [2, 3]).cage.faceSizes).toEqual([4, 5, 5, 4]);
  });
});
