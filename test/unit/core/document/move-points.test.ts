import { controlPoints } from '@batten/core/document/control-net';
import { addObject, createDocument } from '@batten/core/document/create';
import { movePoints } from '@batten/core/document/move-points';
import { applyPatches } from '@batten/core/document/patches';
import { transformGeometry } from '@batten/core/document/transform';
import { reflection, scaling } from '@batten/core/math/affine';
import { WORLD_XY } from '@batten/core/math/plane';
import { pointAt } from '@batten/core/math/vec3';
import { measureFaces } from '@batten/core/shell/measure';
import { isCurveClosed } from '@batten/core/spline/curve/evaluate';
import { circleCurve } from '@batten/core/spline/curve/primitives';
import { boxSurfaces } from '@batten/core/spline/surface/primitives';
import { boxCage } from '@batten/core/subdivision/edit/primitives';
import { expect, test } from 'vitest';
import { polygonFacts } from '../../../support/polygon-facts';

const nurbsBox = () => ({
  kind: 'nurbs',
  faces: boxSurfaces(WORLD_XY, [1, 2, 3]).map((surface) => ({ surface, loops: [] })),
});

function move(geometry, moves) {
  const document = createDocument();
  const id = addObject(document, geometry, { name: 'x' });
  const change = movePoints(document.objects[id], new Map(moves));
  const after = applyPatches(document, change.patches);
  expect(applyPatches(after, change.inverse)).toEqual(document);
  return { ...change, object: after.objects[id] };
}

test('a corner of a joined box moves in all three faces', () => {
  const { object } = move(nurbsBox(), [[0, [7, 8, 9]]]);
  expect(object.faces.filter(({ surface }) => surface.points.includes(7))).toHaveLength(3);
});

test('a closed curve stays closed when its first point moves', () => {
  const { object } = move({ kind: 'curve', curve: { form: 'nurbs', ...circleCurve(WORLD_XY, 1) } }, [[0, [2, 0, 1]]]);
  expect(pointAt(object.curve.points, 0)).toEqual([2, 0, 1]);
  expect(isCurveClosed(object.curve)).toBe(true);
});

test('a Hermite handle lies a third of the tangent away, and rides along with its point', () => {
  const hermite = {
    kind: 'curve',
    curve: { form: 'hermite', closed: false, points: [0, 0, 0, 9, 0, 0], tangents: [3, 0, 0, 3, 0, 0] },
  };
  expect(move(hermite, [[2, [0, 2, 0]]]).object.curve.tangents).toEqual([0, 6, 0, 3, 0, 0]);
  expect(pointAt(controlPoints(move(hermite, [[1, [9, 5, 0]]]).object), 3)).toEqual([10, 5, 0]);
});

test('one coordinate of a large cage makes one small patch', () => {
  const cage = { kind: 'cage', level: 2, display: 'limit', ...boxCage([1, 1, 1], [9, 9, 9]) };
  const [x, y] = pointAt(cage.points, 5);
  expect(move(cage, [[5, [x, y, 42]]]).patches).toEqual([
    { op: 'replace', path: ['objects', '3', 'points', 17], value: 42 },
  ]);
});

test('mirroring keeps the outside outside, and scaling multiplies the volume', () => {
  const mirror = reflection([5, 0, 0], [1, 1, 0]);
  expect(measureFaces(transformGeometry(nurbsBox(), mirror).faces).volume).toBeCloseTo(6, 10);
  expect(polygonFacts(transformGeometry({ kind: 'cage', ...boxCage([1, 2, 3]) }, mirror)).volume).toBeCloseTo(6, 10);
  expect(measureFaces(transformGeometry(nurbsBox(), scaling([2, -3, 1])).faces).volume).toBeCloseTo(36, 10);
});

test('the normals of a mesh stay at right angles to it under an uneven scale', () => {
  const normals = { values: [Math.SQRT1_2, Math.SQRT1_2, 0], indices: [0, 0, 0] };
  const slope = { kind: 'mesh', points: [1, 0, 0, 0, 1, 0, 0, 1, 1], faceSizes: [3], corners: [0, 1, 2], normals };
  expect(transformGeometry(slope, scaling([3, 4, 1])).normals.values).toEqual([
    expect.closeTo(0.8),
    expect.closeTo(0.6),
    expect.closeTo(0),
  ]);
});
