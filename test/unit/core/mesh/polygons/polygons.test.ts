import { cross, dot, length, pointAt, subtract } from '@batten/core/math/vec3';
import { PolygonDisplayer } from '@batten/core/mesh/display/polygon-displayer';
import { tessellatePolygons } from '@batten/core/mesh/polygons/tessellate-polygons';
import type { TriangleMesh } from '@batten/core/mesh/types';
import { boxCage, cylinderCage, planeCage } from '@batten/core/subdivision/edit/primitives';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { polygonFacts, polygonsOf } from '../../../../support/polygon-facts';

function areaVectors({ positions, triangles }: TriangleMesh) {
  return Array.from({ length: triangles.length / 3 }, (_, t) => {
    const [a, b, c] = [0, 1, 2].map((k) => pointAt(positions, triangles[3 * t + k]));
    return cross(subtract(b, a), subtract(c, a));
  });
}

const oneFace = (outline: number[][]) => tessellatePolygons(polygonsOf(outline, [[...outline.keys()]])).mesh;

test('a skyline full of collinear corners keeps every side and its area, on a tilted plane', () => {
  const skyline = fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 1, maxLength: 30 });
  fc.assert(
    fc.property(skyline, (heights) => {
      const roof = heights.flatMap((h, x) =>
        h === heights[x - 1]
          ? [[x + 1, h]]
          : [
              [x, h],
              [x + 1, h],
            ],
      );
      const floor = [...Array(heights.length + 1).keys()].map((x) => [x, 0]);
      const outline = [...floor, ...roof.reverse()].map(([x, y]) => [0.6 * x + 1000, y, -0.8 * x]);
      const mesh = oneFace(outline);
      const areas = areaVectors(mesh).map((vector) => dot(vector, [0.8, 0, 0.6]) / 2);
      expect(Math.min(...areas)).toBeGreaterThan(0.4);
      expect(areas.reduce((a, b) => a + b)).toBeCloseTo(
        heights.reduce((a, b) => a + b),
        8,
      );
      const facts = polygonFacts({ points: [], faceSizes: areas.map(() => 3), corners: [...mesh.triangles] });
      expect([facts.openEdges, facts.repeatedSides]).toEqual([outline.length, 0]);
    }),
  );
});

test('a dart is cut inside whichever corner comes first', () => {
  const dart = [
    [0, 0, 0],
    [2, 1, 0],
    [4, 0, 0],
    [2, 3, 0],
  ];
  for (const turn of [0, 1, 2, 3]) {
    expect(areaVectors(oneFace([...dart.slice(turn), ...dart.slice(0, turn)])).map((v) => v[2])).toEqual([4, 4]);
  }
});

test('a face that runs round a hole along a slit leaves the hole open', () => {
  const points = [
    [0, 0],
    [3, 0],
    [3, 3],
    [0, 3],
    [1, 1],
    [1, 2],
    [2, 2],
    [2, 1],
  ].map(([x, y]) => [x, y, 0]);
  const { mesh } = tessellatePolygons(polygonsOf(points, [[0, 1, 2, 3, 0, 4, 5, 6, 7, 4]]));
  expect(areaVectors(mesh).reduce((sum, vector) => sum + length(vector) / 2, 0)).toBe(8);
});

test('tangled and flat outlines still give triangles and unit normals; collapsed faces are reported', () => {
  const point = fc.array(fc.integer({ min: 0, max: 2 }), { minLength: 3, maxLength: 3 });
  fc.assert(
    fc.property(fc.array(point, { minLength: 3, maxLength: 40, size: 'max' }), (outline) => {
      const mesh = oneFace(outline);
      expect(mesh.triangles.length).toBe(3 * (outline.length - 2));
      for (const index of mesh.normalIndices) expect(length(pointAt(mesh.normals, index))).toBeCloseTo(1, 12);
    }),
  );
  expect(
    tessellatePolygons(
      polygonsOf(
        [
          [0, 0, 0],
          [1, 0, 0],
        ],
        [[0, 1, 1]],
      ),
    ).warnings[0],
  ).toMatch('Left out 1 face');
});

test('normals follow the file, then smoothing groups, then the angle', () => {
  const cube = boxCage([2, 2, 2]);
  const count = (polygons: Parameters<typeof tessellatePolygons>[0]) =>
    tessellatePolygons(polygons).mesh.normals.length / 3;
  expect(count(cube)).toBe(24);
  expect(count(cylinderCage({ radius: 1, height: 1, around: 20, along: 1, caps: 'face' }))).toBe(80);
  const smooth = tessellatePolygons({ ...cube, smoothingGroups: Array(6).fill(1) }).mesh;
  expect([...smooth.normals].map(Math.abs)).toEqual(Array(24).fill(expect.closeTo(1 / Math.sqrt(3), 12)));
  const given = tessellatePolygons({ ...cube, normals: { values: [0, 3, 4], indices: Array(24).fill(0) } }).mesh;
  expect(pointAt(given.normals, given.normalIndices[7])).toEqual([0, 0.6, 0.8]);
  expect(given.uvs?.indices).toHaveLength(36);
});

test('the displayer sends each edge once, and for a moved point only what a fresh display would differ by', () => {
  const sheet = { ...planeCage([100, 100], [100, 100]), lines: [[0, 1, 2]] };
  const displayer = new PolygonDisplayer();
  const { chunks } = structuredClone(displayer.update(sheet));
  const all = (field: 'triangleFaces' | 'openEdges') => chunks.flatMap((chunk) => [...chunk[field]]);
  expect([chunks.length, all('triangleFaces').length, all('openEdges').length]).toEqual([3, 20_000, 20_200 + 2]);
  expect(all('openEdges').filter(Boolean)).toHaveLength(400);

  const moved = { ...sheet, points: sheet.points.with(3 * 5100 + 2, 0.1) };
  const { moves } = displayer.update(moved);
  expect(moves.flatMap((move) => [...move.vertices]).length).toBeLessThanOrEqual(18);
  for (const { key, vertices, positions, normals } of moves) {
    vertices.forEach((vertex, i) => {
      chunks[key].positions.set(pointAt(positions, i), 3 * vertex);
      chunks[key].normals.set(pointAt(normals, i), 3 * vertex);
    });
  }
  const fresh = new PolygonDisplayer().update(moved).chunks;
  expect(
    chunks.map((c) => `${c.positions}${c.normals}`).join() === fresh.map((c) => `${c.positions}${c.normals}`).join(),
  ).toBe(true);
  expect(displayer.update(boxCage([1, 1, 1])).removed).toEqual([1, 2]);
});
