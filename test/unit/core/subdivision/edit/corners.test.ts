import { ModelError } from '@batten/core/errors/model-error';
import { addScaled, cross, distance, dot, normalize, pointAt, subtract, unpackPoints } from '@batten/core/math/vec3';
import { bevelEdges, largestBevel } from '@batten/core/subdivision/edit/operations/bevel';
import { extrudeBorder, extrudeFaces } from '@batten/core/subdivision/edit/operations/extrude';
import { insetFaces, largestInset } from '@batten/core/subdivision/edit/operations/inset';
import { mirrorAndWeld } from '@batten/core/subdivision/edit/operations/mirror';
import { deleteElements } from '@batten/core/subdivision/edit/operations/remove';
import { thicken } from '@batten/core/subdivision/edit/operations/thicken';
import { boxCage, cylinderCage, planeCage, sphereCage, torusCage } from '@batten/core/subdivision/edit/primitives';
import { allEdges, edgeFaces, faceEdges, faceNormal } from '@batten/core/subdivision/edit/queries';
import { faceLineages } from '@batten/core/subdivision/face-ids';
import { describe, expect, test } from 'vitest';
import {
  edgesThrough,
  facesWhere,
  faultyFaces,
  flatCage,
  L_OUTLINE,
  outlineOf,
  polygonArea,
  prismCage,
  triangulated,
  U_OUTLINE,
  vertexAt,
  WAIST_OUTLINE,
} from '../../../../support/cage-shapes';
import { cageOf, range, seededRandom } from '../../../../support/cages';
import { expectValidCage, facesOf, polygonFacts } from '../../../../support/polygon-facts';

const [ell, you, waist] = [L_OUTLINE, U_OUTLINE, WAIST_OUTLINE].map((outline) => prismCage(outline));
const box = boxCage([40, 20, 10]);
const wedge = prismCage(outlineOf(0, 0, 40, 0, 0, 30));
const topOf = (cage) => facesWhere(cage, ([, , z]) => z > 10 - 1e-9);
const without = (cage, faces) => deleteElements(cage, { faces }).cage;
const borderOf = (cage) => allEdges(cage).filter((edge) => edgeFaces(cage, edge).length === 1);
const variants = (cage) => [cage, ...[0, 1, 2, 3].map((turn) => triangulated(cage, turn))];
const mirror = (cage, origin, normal, otherSide = false) =>
  mirrorAndWeld(cage, { plane: { origin, normal }, tolerance: 1e-6, otherSide }).cage;
const refusal = (text) =>
  expect.objectContaining({
    constructor: ModelError,
    message: expect.stringMatching(text),
    places: [expect.anything()],
  });

/** Every face is flat and simple, the measures agree, and there are vertices at the points. */
function expectShape(cage, { volume, area, points = [] }) {
  expectValidCage(cage);
  expect(faultyFaces(cage)).toEqual([]);
  if (volume !== undefined)
    expect(polygonFacts(cage)).toMatchObject({ openEdges: 0, volume: expect.closeTo(volume, 6) });
  if (area !== undefined) expect(polygonArea(cage)).toBeCloseTo(area, 6);
  expect(points.filter((point) => vertexAt(cage, point) < 0)).toEqual([]);
}

describe('inset', () => {
  test.each([
    [
      'a rectangle',
      flatCage(outlineOf(0, 0, 40, 0, 40, 10, 0, 10)),
      38 * 8,
      [
        [1, 1, 0],
        [39, 9, 0],
      ],
    ],
    ['an L', flatCage(L_OUTLINE), 500 - 120 + 4, [[9, 9, 0]]],
    [
      'a U',
      flatCage(U_OUTLINE),
      700 - 160 + 4,
      [
        [9, 9, 0],
        [21, 9, 0],
      ],
    ],
    // Its inscribed circle has the radius 6.
    [
      'a needle',
      flatCage(outlineOf(0, 0, 84, 0, 0, 13)),
      546 * (5 / 6) ** 2,
      [
        [1, 1, 0],
        [71, 1, 0],
      ],
    ],
  ])('of %s keeps its width, however it is triangulated', (_, shape, inner, points) => {
    for (const start of variants(shape)) {
      const { cage, selection } = insetFaces(start, range(start.faceSizes.length), { width: 1 });
      expectShape(cage, { area: polygonArea(shape), points });
      expect(polygonArea(cage, selection.faces)).toBeCloseTo(inner, 9);
    }
  });

  test('stops where a waist closes', () => {
    const limit = (2 * 25) / Math.hypot(25, 8);
    for (const cage of variants(waist)) expect(largestInset(cage, topOf(cage))).toBeCloseTo(limit, 9);
    expect(() => insetFaces(waist, [1], { width: 4 })).toThrow(
      expect.objectContaining({
        message: expect.stringContaining('less than 1.905'),
        places: [[25, 10, 10].map((x) => expect.closeTo(x, 9))],
      }),
    );
  });

  test('stops where a notch reaches the far side', () => {
    const notched = flatCage(
      outlineOf(0, 0, 60, 0, 60, 30, 50, 30, 26, 6, 2, 30, 0, 30).with(6, [-20, 30]).with(0, [-20, 0]),
    );
    expect(largestInset(notched, [0])).toBeCloseTo(6 / (1 + Math.SQRT2), 9);
  });

  test('round a reflex corner, from the top down a wall', () => {
    for (const start of variants(ell)) {
      const faces = facesWhere(start, ([x, , z]) => z > 10 - 1e-9 || Math.abs(x - 10) + (z === 0 ? 1 : 0) < 1e-9);
      const { cage } = insetFaces(start, faces, { width: 1 });
      expectShape(cage, {
        volume: 5000,
        area: 2200,
        points: [
          [10, 9, 10],
          [10, 11, 10],
        ],
      });
    }
  });

  test('over an edge that the borders meet unevenly, exact or in quads', () => {
    const exact = insetFaces(wedge, [1, 2], { width: 1 }).cage;
    expectShape(exact, {
      volume: 6000,
      area: 2400,
      points: [
        [39, 0, 10],
        [40 - 1 / 0.6, 0, 10],
      ],
    });
    const quads = insetFaces(wedge, [1, 2], { width: 1, keepQuads: true }).cage;
    expectShape(quads, { volume: 6000, points: [[40 - 1 / 0.8, 0, 10]] });
    expect(Math.max(...quads.faceSizes)).toBe(4);
  });
});

describe('bevel', () => {
  test.each([
    [
      'an edge of a box',
      box,
      [
        [0, 0, 10],
        [40, 0, 10],
      ],
      8000 - 2 * 40,
      [
        [0, 2, 10],
        [40, 0, 8],
      ],
    ],
    [
      'an edge that ends at a reflex corner',
      ell,
      [
        [30, 10, 10],
        [10, 10, 10],
      ],
      4960,
      [
        [10, 8, 10],
        [10, 10, 8],
      ],
    ],
    [
      'an edge between two reflex corners',
      you,
      [
        [20, 10, 10],
        [10, 10, 10],
      ],
      6980,
      [
        [10, 8, 10],
        [20, 8, 10],
      ],
    ],
    [
      'a concave edge',
      ell,
      [
        [10, 10, 0],
        [10, 10, 10],
      ],
      5020,
      [
        [12, 10, 10],
        [10, 12, 0],
      ],
    ],
    [
      'two edges round a reflex corner',
      ell,
      [
        [30, 10, 10],
        [10, 10, 10],
        [10, 30, 10],
      ],
      4920 - 8 / 3,
      [[8, 8, 10]],
    ],
    ['the top of an L', ell, [...L_OUTLINE, [0, 0]].map(([x, y]) => [x, y, 10]), 5000 - 240 + 32 / 3, [[8, 8, 10]]],
    [
      'a convex edge and a concave one',
      ell,
      [
        [30, 10, 10],
        [10, 10, 10],
        [10, 10, 0],
      ],
      5000 - 40 + 20,
      [[12, 10, 8]],
    ],
    [
      'an edge that ends askew',
      wedge,
      [
        [0, 0, 10],
        [40, 0, 10],
      ],
      6000 - 2 * (40 - 8 / 9),
      [[40 - 8 / 3, 2, 10]],
    ],
  ])('of %s is flat and true, however the faces are triangulated', (_, shape, path, volume, points) => {
    for (const start of variants(shape))
      expectShape(bevelEdges(start, edgesThrough(start, ...path), { width: 2 }).cage, { volume, points });
  });

  test('rounds into a reflex corner along a circle', () => {
    for (const start of variants(ell)) {
      const { cage } = bevelEdges(start, edgesThrough(start, [30, 10, 10], [10, 10, 10]), { width: 2, segments: 3 });
      expectShape(cage, { volume: 5000 - 20 * (4 - 3) });
    }
  });

  test('of every edge leaves flat faces on L, U and wedge', () => {
    for (const shape of [ell, you, wedge]) expectShape(bevelEdges(shape, allEdges(shape), { width: 1 }).cage, {});
  });

  test('of part of a ridge runs out along it', () => {
    for (const start of variants(boxCage([40, 20, 10], [2, 1, 1]))) {
      const { cage } = bevelEdges(start, edgesThrough(start, [0, 0, 10], [20, 0, 10]), { width: 2 });
      expectShape(cage, { volume: 8000 - 40 - 4 / 3, points: [[22, 0, 10]] });
    }
  });

  test('of part of a straight side of one face keeps the rest straight', () => {
    const start = prismCage(outlineOf(0, 0, 20, 0, 40, 0, 40, 20, 0, 20));
    expectShape(bevelEdges(start, edgesThrough(start, [0, 0, 10], [20, 0, 10]), { width: 2 }).cage, {
      volume: 8000 - 40 - 4 / 3,
    });
  });

  test('of a flat edge comes to a point at the foot of a boss', () => {
    const plate = boxCage([30, 30, 10], [3, 3, 1]);
    const { cage: boss } = extrudeFaces(
      plate,
      facesWhere(plate, (centre) => distance(centre, [15, 15, 10]) === 0),
      { distance: 10 },
    );
    for (const start of variants(boss))
      expectShape(bevelEdges(start, edgesThrough(start, [10, 0, 10], [10, 10, 10]), { width: 1 }).cage, {
        volume: 10_000,
      });
  });

  test('of uneven corners keeps the width on every face', () => {
    const pitched = cageOf(
      unpackPoints(box.points).map(([x, y, z]) => [x, y, z * (1 + (0.75 * x) / 10)]),
      facesOf(box),
    );
    const top = facesWhere(pitched, ([x, y, z]) => x === 20 && y === 10 && z > 0);
    const { cage } = bevelEdges(pitched, faceEdges(pitched, top[0]), { width: 2 });
    expectShape(cage, {
      points: [
        [0, 0, 8],
        [0, 0, 7.5],
      ],
    });
  });

  test('stops at a waist, and says where', () => {
    expect(largestBevel(waist, faceEdges(waist, 1))).toBeCloseTo(50 / Math.hypot(25, 8), 9);
    expect(() => bevelEdges(waist, faceEdges(waist, 1), { width: 3 })).toThrow(refusal('less than 1.905'));
  });

  test.each([1, 2, 3])('of borders keeps the outline and the area, with %i segments', (segments) => {
    const sheets = [planeCage([30, 30], [3, 3]), flatCage(L_OUTLINE), without(box, topOf(box)), without(ell, [1])];
    for (const sheet of sheets.flatMap((each) => [each, triangulated(each, 1)])) {
      const border = borderOf(sheet);
      for (const edges of [border, border.slice(0, 3), ...border.map((edge) => [edge])]) {
        const { cage, selection } = bevelEdges(sheet, edges, { width: 1, segments });
        expectShape(cage, { area: polygonArea(sheet), points: unpackPoints(sheet.points) });
        expect(selection.faces).toHaveLength(edges.length * segments);
      }
    }
    const { cage, selection } = bevelEdges(sheets[1], borderOf(sheets[1]), { width: 1, segments });
    expect(polygonArea(cage, selection.faces)).toBeCloseTo(116, 9);
  });

  test('of borders and inner edges together chamfers right up to the border', () => {
    const tray = without(box, topOf(box));
    const upright = edgesThrough(tray, [0, 0, 0], [0, 0, 10]);
    const { cage } = bevelEdges(tray, [...borderOf(tray), ...upright], { width: 2 });
    expectShape(cage, {
      area: 2000 - 2 - 10 * (4 - Math.sqrt(8)),
      points: [
        [2, 0, 10],
        [2, 0, 8],
      ],
    });
  });
});

describe('thicken and extrude', () => {
  const round = range(12).map((i) => [20 * Math.cos((i * Math.PI) / 6), 20 * Math.sin((i * Math.PI) / 6)]);
  const cup = without(prismCage(round, 40), [1]);
  const section = (apothem) => 12 * apothem ** 2 * Math.tan(Math.PI / 12);
  const apothem = 20 * Math.cos(Math.PI / 12);

  test('a cup has an even floor and wall', () => {
    for (const start of variants(cup))
      expectShape(thicken(start, { thickness: -2 }).cage, {
        volume: 40 * section(apothem) - 38 * section(apothem - 2),
      });
  });

  test('floor and wall extruded together both advance by the distance', () => {
    const { cage } = extrudeFaces(
      prismCage(round, 40),
      range(13).map((i) => i + 1),
      { distance: 5 },
    );
    expectShape(cage, { volume: 45 * section(apothem + 5) });
  });

  test.each([
    ['an L', ell, -1, 5000 - 384 * 8],
    ['a U', you, 1, 864 * 12 - 7000],
    ['a sharp wedge', prismCage(outlineOf(0, 0, 84, 0, 0, 13)), -1, 5460 - 546 * (5 / 6) ** 2 * 8],
  ])('%s gets walls of one thickness', (_, shape, thickness, volume) => {
    for (const start of variants(shape)) expectShape(thicken(start, { thickness }).cage, { volume });
  });

  test('every face of a sheared box moves by the thickness', () => {
    const sheared = cageOf(
      unpackPoints(box.points).map(([x, y, z]) => [x + 2 * z + y, y - 0.7 * z, z]),
      facesOf(box),
    );
    const { cage } = thicken(sheared, { thickness: 1.5 });
    facesOf(sheared).forEach((face, i) => {
      for (const vertex of face)
        expect(
          dot(subtract(pointAt(cage.points, vertex + 8), pointAt(sheared.points, vertex)), faceNormal(sheared, i)),
        ).toBeCloseTo(1.5, 9);
    });
  });

  test('supporting loops make room for a wall that is thicker than their distance from the edge', () => {
    const grid = boxCage([3, 3, 3], [3, 3, 3]);
    const sizes = [40, 20, 10];
    const points = grid.points.map((value, i) => [0, 0.5, sizes[i % 3] - 0.5, sizes[i % 3]][Math.round(value)]);
    expectShape(thicken({ ...grid, points }, { thickness: -2 }).cage, { volume: 8000 - 36 * 16 * 6 });
    expect(() => thicken({ ...grid, points }, { thickness: -6 })).toThrow(refusal('must be less than 4'));
  });

  test('rounded primitives thicken both ways', () => {
    const shapes = [
      sphereCage(10, 3),
      torusCage({ radius: 20, tubeRadius: 5, around: 8, aroundTube: 6 }),
      cylinderCage({ radius: 9, height: 20, around: 8, along: 2, caps: 'quads' }),
    ];
    for (const shape of shapes)
      for (const thickness of [-2, 0.01, 2])
        expect(polygonFacts(thicken(shape, { thickness }).cage).volume).toBeGreaterThan(0);
  });

  test('walls that would fold or meet are refused', () => {
    expect(() => thicken(box, { thickness: -6 })).toThrow(refusal('thickness must be less than 5 '));
    const rounded = bevelEdges(box, allEdges(box), { width: 2, segments: 3 }).cage;
    expect(() => thicken(rounded, { thickness: -4 })).toThrow(refusal('must be less than 2'));
    expect(thicken(rounded, { thickness: -4, allowFolds: true }).cage.faceSizes).toHaveLength(
      2 * rounded.faceSizes.length,
    );
    expect(() => thicken(waist, { thickness: -3 })).toThrow(refusal('less than 1.905'));
    // No face folds in a ring whose gap closes.
    const hook = prismCage(
      outlineOf(0, 0, 50, 0, 50, 50, 27, 50, 27, 40, 40, 40, 40, 10, 10, 10, 10, 40, 23, 40, 23, 50, 0, 50),
    );
    const band = without(hook, [0, 1]);
    expectShape(thicken(band, { thickness: 1.5 }).cage, {});
    expect(() => thicken(band, { thickness: 3 })).toThrow(refusal('walls pass through each other'));
  });

  test('an extrusion stops short of folding and of passing through the cage', () => {
    expect(() =>
      extrudeFaces(
        box,
        range(6).filter((face) => !topOf(box).includes(face)),
        { distance: -12 },
      ),
    ).toThrow(refusal('less than 10 '));
    const pocket = insetFaces(box, topOf(box), { width: 3 });
    expectShape(extrudeFaces(pocket.cage, pocket.selection.faces, { distance: -9 }).cage, {
      volume: 8000 - 34 * 14 * 9,
    });
    expect(() => extrudeFaces(pocket.cage, pocket.selection.faces, { distance: -12 })).toThrow(
      refusal('less than 10 .*pass through'),
    );
    const pads = insetFaces(you, [5, 7], { width: 2 });
    expect(() => extrudeFaces(pads.cage, [5, 7], { distance: 6 })).toThrow(refusal('less than 5 .*pass through'));
  });

  test('a border grows by an even width, and stops before it crosses itself', () => {
    for (const start of variants(flatCage(U_OUTLINE))) {
      expectShape(extrudeBorder(start, borderOf(start), { distance: 1 }).cage, { area: 864 });
      expect(() => extrudeBorder(start, borderOf(start), { distance: 6 })).toThrow(refusal('less than 5 '));
    }
  });
});

describe('mirror', () => {
  const vee = prismCage(outlineOf(0, 0, 30, 0, 30, 30, 15, 10, 0, 30));
  const comb = prismCage(
    outlineOf(0, 0, 50, 0, 50, 30, 40, 30, 40, 10, 30, 10, 30, 30, 20, 30, 20, 5, 10, 5, 10, 30, 0, 30),
  );
  test.each([
    ['the arms of a U', you, 12, false, 7200, 4],
    ['the foot of a U', you, 12, true, 6800, 0],
    ['a U along the floor of its gap', you, 10, false, 8000, 4],
    ['the foot of a U along the floor of its gap', you, 10, true, 6000, 2],
    ['a notch that touches the plane', vee, 10, false, 6000, 4],
    ['the teeth of a comb', comb, 12, false, 10800, 6],
    ['a comb with one gap in the plane', comb, 10, true, 9000, 0],
  ])('keeps %s', (_, shape, y, otherSide, volume, euler) => {
    for (const start of variants(shape)) {
      const cage = mirror(start, [0, y, 0], [0, 1, 0], otherSide);
      expectShape(cage, { volume });
      expect(polygonFacts(cage).euler).toBe(euler);
    }
  });

  test('the pieces of a face are found by its id', () => {
    const cage = mirror(you, [0, 12, 0], [0, 1, 0]);
    expect(cage.faceSizes).toHaveLength(20);
    expect(faceLineages(cage).filter((names) => names.includes('f1'))).toHaveLength(2);
  });
});

test('edits of random concave prisms do not depend on placing, size or numbering, and keep face ids', () => {
  const random = seededRandom(14);
  for (let trial = 0; trial < 25; trial++) {
    const count = 5 + (trial % 5);
    const outline = range(count).map((i) => {
      const [angle, radius] = [(2 * Math.PI * (i + 0.5 * random())) / count, 10 + 20 * random()];
      return [radius * Math.cos(angle), radius * Math.sin(angle)];
    });
    const start = prismCage(outline);
    const factor = 10 ** (6 * random() - 3);
    const x = normalize([random() - 0.5, random() - 0.5, random() - 0.5]);
    const y = normalize(cross(x, [random(), random(), random()]));
    const turn = (p) => [x, y, cross(x, y)].reduce((sum, axis, k) => addScaled(sum, axis, p[k]), [0, 0, 0]);
    const place = (p) => addScaled([70 * factor, -20 * factor, 0], turn(p), factor);
    const [lastVertex, lastFace] = [2 * count - 1, count + 1];
    const other = cageOf(
      unpackPoints(start.points).map(place).reverse(),
      facesOf(start)
        .map((face) => [...face.slice(1), face[0]].map((vertex) => lastVertex - vertex))
        .reverse(),
    );
    const edges = allEdges(start).filter((_, i) => i === trial % 7 || random() < 0.4);
    const faces = [
      1,
      ...range(count)
        .filter(() => random() < 0.4)
        .map((i) => i + 2),
    ];
    const edits = [
      (cage, at) => insetFaces(cage, at.faces, { width: 0.3 * at.size }).cage,
      (cage, at) => bevelEdges(cage, at.edges, { width: 0.3 * at.size, segments: 1 + (trial % 3) }).cage,
      (cage, at) => extrudeFaces(cage, at.faces, { distance: 0.3 * at.size }).cage,
      (cage, at) => thicken(cage, { thickness: -0.3 * at.size }).cage,
      (cage, at) => mirrorAndWeld(cage, { plane: at.plane, tolerance: 1e-6 * at.size }).cage,
    ];
    const plane = { origin: [8, 0, 0], normal: [1, 0.3, 0.2] };
    edits.forEach((edit, kind) => {
      const plain = edit(start, { faces, edges, plane, size: 1 });
      const moved = edit(other, {
        faces: faces.map((face) => lastFace - face),
        edges: edges.map(([a, b]) => [lastVertex - b, lastVertex - a]),
        plane: { origin: place(plane.origin), normal: turn(plane.normal) },
        size: factor,
      });
      expectValidCage(plain);
      expect(moved.faceSizes.toSorted()).toEqual(plain.faceSizes.toSorted());
      const points = unpackPoints(moved.points);
      const lost = unpackPoints(plain.points).filter((p) => !points.some((q) => distance(place(p), q) < 1e-7 * factor));
      expect({ trial, kind, lost }).toEqual({ trial, kind, lost: [] });
      if (kind < 4) expect(plain.faceIds.slice(0, count + 2)).toEqual(range(count + 2));
    });
  }
});
