import { expect, test } from 'vitest';
import { checkMesh } from '@batten/core/mesh/check';

const POINTS = [0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 3, 5, 5, 5];
const TETRAHEDRON = [0, 2, 1, 0, 1, 3, 1, 2, 3, 2, 0, 3];

const check = (triangles: number[], offset = 0) =>
  checkMesh({ positions: new Float64Array(POINTS.map((x) => x + offset)), triangles: new Uint32Array(triangles) });

test('a tetrahedron is closed and keeps its measures far from the origin', () => {
  expect(check(TETRAHEDRON, 1e9)).toMatchObject({ closed: true, euler: 2, area: 9, volume: expect.closeTo(1, 12) });
});

test('each kind of fault is found, with its place', () => {
  expect(check(TETRAHEDRON.slice(3))).toMatchObject({ closed: false, euler: 1, openEdges: { length: 3 } });
  expect(check([0, 1, 2, ...TETRAHEDRON.slice(3)])).toMatchObject({ closed: false, flippedEdges: { length: 3 } });
  expect(check([...TETRAHEDRON, 0, 1, 4]).nonManifoldEdges).toEqual([
    [
      [0, 0, 0],
      [1, 0, 0],
    ],
  ]);
  expect(check([...TETRAHEDRON, 0, 4, 4])).toMatchObject({ collapsedTriangles: 1, euler: 2 });
  expect(check([])).toMatchObject({ closed: false, area: 0, volume: 0 });
});
