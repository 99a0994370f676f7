import { addObject, createDocument } from '@batten/core/document/create';
import { produceChange } from '@batten/core/document/patches';
import { setWeights, weightOf } from '@batten/core/document/splines/weights';
import { WORLD_XY } from '@batten/core/math/plane';
import { angleBetween, distance, lerp, pointAt, setPoint } from '@batten/core/math/vec3';
import { bezierSetFaces } from '@batten/core/shell/bezier-set';
import { bezierGrid } from '@batten/core/shell/construct/primitives';
import { setSeamContinuity } from '@batten/core/shell/seam-continuity';
import { heldEquations } from '@batten/core/shell/seams/held-equations';
import { presentContinuity } from '@batten/core/shell/seams/present-continuity';
import { surfacePoint } from '@batten/core/spline/surface/evaluate';
import { surfaceNormal } from '@batten/core/spline/surface/normal';
import { expect, test } from 'vitest';

/** A bumpy grid whose seams are all held. */
function grid(seams, columns, rows, degree = 3) {
  const set = bezierGrid(WORLD_XY, [0, 6], [0, 6], { columns, rows, degreeU: degree, degreeV: degree, seams });
  const points = set.points.map((value, i) => (i % 3 === 2 ? Math.sin(i * i) : value));
  return setSeamContinuity({ ...set, points }, set.seams, seams);
}

function weighted(set, points, weight) {
  const document = createDocument();
  const id = addObject(document, { ...set, kind: 'bezierSet' }, { name: 'Set' });
  return produceChange(document, (draft) => setWeights(draft, document.objects[id], points, weight)).document.objects[
    id
  ];
}

const middleOf = (set) => surfacePoint(bezierSetFaces(set)[0].surface, 0.6, 0.6);

test.each([
  ['G1', 3],
  ['C1', 3],
  ['C2', 5],
])('seams held at %s keep it, whichever point gets a weight', (continuity, degree) => {
  const set = grid(continuity, 2, 2, degree);
  for (const point of set.patches[0].indices) {
    const after = weighted(set, [point], 3);
    expect(weightOf(after, point)).toBe(3);
    expect(distance(middleOf(after), middleOf(set))).toBeGreaterThan(1e-6);
    expect(after.seams.map((seam) => presentContinuity(after, seam))).toEqual(
      set.seams.map((seam) => presentContinuity(set, seam)),
    );
    expect(heldEquations(after)).toHaveLength(heldEquations(set).length);
  }
});

test('a G1 seam whose handles lean along it keeps one tangent plane', () => {
  const set = structuredClone(grid('C1', 2, 1));
  set.seams[0].continuity = 'G1';
  const [left, right] = set.patches.map(({ indices }) => indices);
  // The cross derivative gains a multiple of the seam's tangent that falls from 0.3 to 0.
  for (let k = 0; k < 3; k++) {
    const [pivot, next, handle] = [right[4 * k], right[4 * k + 4], right[4 * k + 1]].map((i) => pointAt(set.points, i));
    const leant = lerp(pivot, next, 0.3 * (1 - k / 3));
    setPoint(
      set.points,
      right[4 * k + 1],
      handle.map((value, axis) => value + leant[axis] - pivot[axis]),
    );
  }
  const [a, b] = bezierSetFaces(weighted(set, [left[6]], 4)).map(({ surface }) => surface);
  for (const v of [0.1, 0.5, 0.8])
    expect(angleBetween(surfaceNormal(a, 1, v), surfaceNormal(b, 0, v))).toBeLessThan(1e-12);
});

test('a weight that the held seams do not allow is refused', () => {
  const tight = grid('C2', 3, 3, 2);
  expect(() => weighted(tight, [tight.patches[4].indices[4]], 2)).toThrow(/shape cannot change/);
  const set = grid('C1', 2, 1);
  const { indices } = set.patches[0];
  const uneven = {
    ...set,
    patches: set.patches.with(0, { ...set.patches[0], weights: indices.map((_, i) => (i % 4 === 2 ? 2 : 1)) }),
  };
  expect(() => weighted(uneven, [indices[6], indices[7]], 3)).toThrow(/present ratio/);
});
