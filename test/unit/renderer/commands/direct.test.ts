import { finishedObjects } from '@batten/core/document/construction/extract';
import { isSolid } from '@batten/core/document/shell-geometry';
import { rotation, scaling, translation, type Affine } from '@batten/core/math/affine';
import type { Vec3 } from '@batten/core/math/vec3';
import { closestPointOnFaces } from '@batten/core/shell/locate';
import { circleCurve } from '@batten/core/spline/curve/primitives';
import { expect, test } from 'vitest';
import direct from '../../../../renderer/commands/direct/direct.feature';
import organise from '../../../../renderer/commands/organise/organise.feature';
import solid from '../../../../renderer/commands/solid/solid.feature';
import subd from '../../../../renderer/commands/subd/subd.feature';
import { edgeItem, faceItem, pointItem } from '../../../../renderer/editor/selection/items';
import { transformSelection } from '../../../../renderer/editor/transform/selection-transform';
import { headlessEditor } from '../../../support/headless-editor';
import { build, ground, polygon } from '../../../support/run-steps';
import { curveObject } from '../../../support/scenes';
import { frameAt, volumeOf } from '../../../support/solids';

const { PI } = Math;
const PLATE = 8000 - 90 * PI;

/** A plate of 40 by 20 by 10 with a hole of radius 3, and its face nearest to the point selected. */
async function plateWith(point: Vec3) {
  const app = headlessEditor([subd, solid, direct, organise]);
  const { editor } = app;
  const outlines = [polygon(ground(0, 0, 40, 0, 40, 20, 0, 20)), circleCurve(frameAt([10, 10, 0]), 3)];
  const [{ faces, topology }] = await build('extrude', outlines);
  const id = await app.add({ kind: 'nurbs', faces, topology });
  editor.selection.set([faceItem(id, closestPointOnFaces(faces, point).face)]);
  const result = () => editor.store.committed().objects[id];
  return {
    ...app,
    id,
    result,
    volume: () => volumeOf(result()),
    pressE: () => app.run(editor.commands.withShortcut('E').id),
    async transform(map: Affine) {
      void editor.tools.start({
        id: 'gizmo',
        title: 'Move',
        run: (tool) => transformSelection(tool).commit(map, 'Move'),
      });
      await app.settle();
    },
  };
}

test('E pushes a face in one undo step, and the face stays selected', async () => {
  const { editor, pressE, type, volume } = await plateWith([40, 10, 5]);
  const selected = editor.selection.items();
  await pressE();
  await type('3');
  expect(volume()).toBeCloseTo(PLATE + 600, 5);
  expect(editor.selection.items()).toEqual(selected);
  editor.store.undo();
  expect(volume()).toBeCloseTo(PLATE, 5);
});

test.each<[string, Vec3, Affine, number]>([
  ['push', [40, 10, 5], translation([3, 7, 0]), PLATE + 600],
  ['turnFaces', [40, 10, 5], rotation([40, 0, 0], [0, 0, -1], PI / 4), PLATE + 2000],
  ['moveFaces', [13, 10, 5], translation([15, 0, 0]), PLATE],
  ['setDiameter', [13, 10, 5], scaling([2, 2, 2]), 8000 - 360 * PI],
])('a transform of a face becomes the step %s', async (step, at, map, expected) => {
  const { transform, volume, result } = await plateWith(at);
  await transform(map);
  expect(result().construction.tool).toBe(step);
  expect(volume()).toBeCloseTo(expected, 4);
});

test('Delete heals a hole and refuses a side, which only Delete Faces opens', async () => {
  const { editor, id, run, volume, result } = await plateWith([13, 10, 5]);
  await run('edit.delete');
  expect(volume()).toBeCloseTo(8000, 5);
  editor.store.undo();
  editor.selection.set([faceItem(id, 0)]);
  await run('edit.delete');
  expect(editor.notices.all()[0].text).toContain('cannot be removed');
  expect(isSolid(result())).toBe(true);
  await run('edit.deleteFaces');
  expect(isSolid(result())).toBe(false);
});

test('a control point cannot tear a solid', async () => {
  const { editor, id, transform, result } = await plateWith([0, 0, 0]);
  const before = result();
  editor.selection.set([pointItem(id, 0)]);
  await transform(translation([-3, -2, 1]));
  expect(editor.notices.all()[0].text).toContain('tear');
  expect(editor.store.document().objects[id]).toBe(before);
});

test('an outline that is drawn on a face cuts into it', async () => {
  const { editor, run, add, pressE, type, volume } = await plateWith([40, 10, 5]);
  await run('solid.drawOnFace');
  editor.selection.setObjects([await add(curveObject(circleCurve(frameAt([40.000001, 10, 5], [1, 0, 0]), 2)))]);
  await pressE();
  await type('-5');
  expect(volume()).toBeCloseTo(PLATE - 20 * PI, 5);
  expect(finishedObjects(editor.store.committed())).toHaveLength(1);
  expect(editor.views.constructionPlane()).toBeUndefined();
});

test('a variable fillet takes typed radii', async () => {
  const { editor, id, run, type, result } = await plateWith([0, 0, 0]);
  editor.selection.set([edgeItem(id, [0, 0])]);
  await run('solid.variableFillet');
  await type('3', '');
  expect(result().construction.options).toMatchObject({ start: 3, end: 2 });
});
