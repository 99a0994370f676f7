import { WORLD_XY } from '@batten/core/math/plane';
import { distance } from '@batten/core/math/vec3';
import { arcCurve, circleCurve, lineCurve, polylineCurve } from '@batten/core/spline/curve/primitives';
import { sphereSurface } from '@batten/core/spline/surface/primitives';
import { expect, test } from 'vitest';
import { snapPoint } from '../../../../renderer/viewport/snapping/snap';
import { headlessEditor } from '../../../support/headless-editor';
import { curveObject } from '../../../support/scenes';
import { expectNear } from '../../../support/splines';

async function sceneOf(snaps, ...geometries) {
  const { editor, add, pointerAt } = headlessEditor([], snaps && { snaps });
  for (const geometry of geometries) await add(geometry);
  /** With the cursor a few pixels beside the point. */
  return (point, request = {}, keys = {}) => {
    const pointer = pointerAt(point, keys);
    return snapPoint(editor, { ...pointer, x: pointer.x + 2, y: pointer.y - 2 }, request);
  };
}

test.each([
  ['End', [-60, 14, 0]],
  ['End', [80, 14, 0]],
  ['Middle', [10, 14, 0]],
  ['Middle', [80, 44, 0]],
  ['Centre', [0, 0, 0]],
  ['Centre', [0, -60, 0]],
  ['Intersection', [48, 14, 0]],
  ['Control point', [-50, -50, 0]],
])('%s at %j', async (label, point) => {
  const curves = [
    circleCurve(WORLD_XY, 50),
    polylineCurve([
      [-60, 14, 0],
      [80, 14, 0],
      [80, 74, 0],
    ]),
    arcCurve({ ...WORLD_XY, origin: [0, -60, 0] }, 20, 3.5, 6),
  ];
  const snap = (await sceneOf(undefined, ...curves.map(curveObject)))(point);
  expect(snap.label).toBe(label);
  expectNear(snap.position, point, 1e-9);
});

test('on a curve and on a surface means on the true shape, not its mesh', async () => {
  const sphere = { kind: 'nurbs', faces: [{ surface: sphereSurface(WORLD_XY, 30), loops: [] }] };
  const snapNear = await sceneOf(['onCurve', 'onSurface'], curveObject(circleCurve(WORLD_XY, 70)), sphere);
  for (const [point, label, radius] of [
    [[42, -56, 0], 'On curve', 70],
    [[10, -20, 20], 'On surface', 30],
  ]) {
    expect(snapNear(point).label).toBe(label);
    expect(distance(snapNear(point).position, [0, 0, 0])).toBeCloseTo(radius, 10);
  }
});

test('curves that only cross on screen have no intersection', async () => {
  const snapNear = await sceneOf(
    ['intersection'],
    curveObject(lineCurve([-50, 0, 0], [50, 0, 0])),
    curveObject(lineCurve([0, -50, 0.5], [0, 50, 0.5])),
  );
  expect(snapNear([0, 0, 0]).label).toBeUndefined();
});

test('the grid and the axes; Shift forces an axis and Alt turns snaps off', async () => {
  const snapNear = await sceneOf(['grid', 'axis']);
  expect(snapNear([31, -18, 0])).toEqual({ position: [30, -20, 0], label: 'Grid' });
  expect(snapNear([5, 5, 41], { from: [5, 5, 0] })).toMatchObject({ position: [5, 5, 40], label: 'Z axis' });
  expect(snapNear([60, 12, 0], { from: [0, 0, 0] }, { shift: true }).label).toBe('X axis');
  expect(snapNear([31, -18, 0], {}, { alt: true }).label).toBeUndefined();
});
