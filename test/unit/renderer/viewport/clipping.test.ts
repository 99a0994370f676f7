import { planeFromNormal, WORLD_XY } from '@batten/core/math/plane';
import { cross, distance, length, pointAt, subtract } from '@batten/core/math/vec3';
import { lineCurve } from '@batten/core/spline/curve/primitives';
import { torusSurface } from '@batten/core/spline/surface/primitives';
import { expect, test } from 'vitest';
import clipping from '../../../../renderer/commands/analyze/clipping.feature';
import { STANDARD_VIEWS } from '../../../../renderer/viewport/camera/camera';
import { planePosition } from '../../../../renderer/viewport/clipping/clipping-plane';
import { dragPlane } from '../../../../renderer/viewport/clipping/drag-plane';
import { fillOutline } from '../../../../renderer/viewport/clipping/fill-outline';
import { boxBetween } from '../../../../renderer/viewport/input/selecting';
import { itemsInBox } from '../../../../renderer/viewport/picking/box-selection';
import { featureSnap } from '../../../../renderer/viewport/snapping/snap';
import { headlessEditor } from '../../../support/headless-editor';
import { cubeMesh, curveObject, gridMesh } from '../../../support/scenes';
import { expectNear } from '../../../support/splines';

function measure({ positions, triangles, outline }) {
  let [area, perimeter] = [0, 0];
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = [0, 1, 2].map((k) => pointAt(positions, triangles[i + k]));
    area += length(cross(subtract(b, a), subtract(c, a))) / 2;
  }
  for (let i = 0; i < outline.length; i += 2)
    perimeter += distance(pointAt(positions, outline[i]), pointAt(positions, outline[i + 1]));
  return { area, perimeter };
}

function fromAbove() {
  const app = headlessEditor([clipping]);
  const view = app.editor.views.active();
  view.setCamera({ ...view.camera(), ...STANDARD_VIEWS.Top, perspective: false });
  return { ...app, clip: (origin, normal) => app.editor.workspace.clipping.set(planeFromNormal(origin, normal)) };
}

test('outlines are filled round holes and over overlaps, whichever way their segments run', () => {
  const loop = (...corners) => corners.map((corner, i) => [...corner, ...corners[(i + 1) % corners.length]]);
  const square = (x, y, side) => loop([x, y], [x + side, y], [x + side, y + side], [x, y + side]);
  const reverse = ([a, b, c, d]) => [c, d, a, b];
  const areaOf = (...segments) => {
    const corners = fillOutline(segments.flat(2));
    let area = 0;
    for (let i = 0; i < corners.length; i += 8) {
      const [left, low, right, , topRight, high, topLeft] = corners.slice(i, i + 8);
      area += ((right - left + topRight - topLeft) * (high - low)) / 2;
    }
    return area;
  };
  const diamond = loop([5, 1], [1, 5], [5, 9], [9, 5]);
  expect(areaOf(square(0, 0, 10), diamond, square(4, 4, 2))).toBe(100 - 32 + 4);
  expect(areaOf(square(0, 0, 10), square(5, 5, 10))).toBe(175);
  expect(areaOf(square(0, 0, 10).map((side, i) => (i === 1 ? reverse(side) : side)))).toBe(100);
});

test('a cube is capped by a square, or across its diagonal by a regular hexagon, also far from the origin', async () => {
  const { editor, add, clip } = fromAbove();
  const id = await add(cubeMesh([1e6, 0, 0]));
  clip([0, 0, 10], [0, 0, 1]);
  expect(measure(editor.sections.of(id))).toEqual({ area: expect.closeTo(1600, 2), perimeter: expect.closeTo(160, 3) });
  clip([1e6 + 20, 20, 20], [1, 1, 1]);
  const side = 20 * Math.SQRT2;
  expect(measure(editor.sections.of(id))).toEqual({
    area: expect.closeTo(1.5 * Math.sqrt(3) * side ** 2, 2),
    perimeter: expect.closeTo(6 * side, 3),
  });
  clip([0, 0, 40], [0, 0, 1]);
  expect(editor.sections.of(id)).toBeUndefined();
});

test('a torus cut along its seam keeps its hole, and an open sheet gets a line but no cap', async () => {
  const { editor, add, clip } = fromAbove();
  const torus = await add({ kind: 'nurbs', faces: [{ surface: torusSurface(WORLD_XY, 50, 10), loops: [] }] });
  const sheet = await add(gridMesh());
  clip([0, 0, 0], [0, 0, 1]);
  expect(measure(editor.sections.of(torus)).area / (Math.PI * (60 ** 2 - 40 ** 2))).toBeCloseTo(1, 1.5);
  clip([3, 0, 0], [1, 0, 0]);
  expect(measure(editor.sections.of(sheet))).toEqual({ area: 0, perimeter: expect.closeTo(40, 4) });
});

test('picks pass through what is clipped away, and stop at a cap', async () => {
  const { editor, add, clip, pointerAt } = fromAbove();
  const [low, middle] = [await add(cubeMesh([0, 0, -50], 30)), await add(cubeMesh([20, 0, 0]))];
  await add(cubeMesh([0, 0, 50], 70));
  clip([0, 0, 10], [0, 0, 1]);
  const pick = (point, type) => editor.picker.item(pointerAt(point), type);
  expect(pick([10, 15, 0], 'face')).toMatchObject({
    item: { id: low },
    position: [10, 15, -20].map((x) => expect.closeTo(x, 6)),
  });
  expect(pick([25, 15, 0], 'object').item.id).toBe(middle);
  expect(pick([25, 15, 0], 'face')).toBeUndefined();
  expect(pick([30, 15, 0], 'edge')).toBeUndefined();
  expect(pick([70, 60, 0], 'object')).toBeUndefined();
});

test('snaps and boxes see only the part that is left', async () => {
  const { editor, add, clip, pointerAt } = fromAbove();
  const line = await add(curveObject(lineCurve([-40, 0, 0], [40, 0, 0])));
  await add(cubeMesh([10, 20, 0], 20));
  const inBox = (from, to) =>
    itemsInBox(editor, boxBetween(pointerAt(from), pointerAt(to)), 'object').map(({ id }) => id);
  expect(featureSnap(editor, pointerAt([40, 0, 0])).label).toBe('End');
  clip([-10, 0, 0], [1, 0, 0]);
  expect(featureSnap(editor, pointerAt([40, 0, 0]))).toBeUndefined();
  expectNear(featureSnap(editor, pointerAt([-40, 0, 0])).position, [-40, 0, 0]);
  expect(inBox([-50, -9, 0], [-5, 9, 0])).toEqual([line]);
  expect(inBox([60, -9, 0], [0, 50, 0])).toEqual([]);
  expect(inBox([-60, -9, 0], [60, 50, 0])).toEqual([line]);
});

test('the plane starts through the middle and opens towards the viewer; it slides, flips, and goes with its document', async () => {
  const { editor, add, run, pointerAt } = headlessEditor([clipping]);
  const plane = editor.workspace.clipping;
  await add(cubeMesh());
  await run('analyze.clipping');
  expectNear(plane().normal, [0, -1, 0]);
  expect(planePosition(plane())).toBe(20);
  plane.set(dragPlane(editor, plane(), [50, 20, 20], pointerAt([50, 20, 20]))(pointerAt([50, 32.5, 20])));
  await run('analyze.flipClipping');
  expectNear(plane().normal, [0, 1, 0]);
  expect(planePosition(plane())).toBeCloseTo(32.5, 9);
  editor.store.load(editor.store.committed());
  expect(plane()).toBeUndefined();
});
