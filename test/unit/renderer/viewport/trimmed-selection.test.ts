import { boxCenter } from '@batten/core/math/box';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { faceItem } from '../../../../renderer/editor/selection/items';
import { selectionBox } from '../../../../renderer/editor/transform/selection-box';
import { selectionFrame } from '../../../../renderer/editor/transform/selection-frame';
import { headlessEditor } from '../../../support/headless-editor';
import { objectsOf, read } from '../../../support/model-files';
import { expectNear } from '../../../support/splines';

/** An angle of 60 by 40 by 40 with walls of 5, and six holes in its foot. */
async function openBracket() {
  const [{ faces, topology }] = objectsOf(
    await read(readFileSync('test/fixtures/solids/bracket-push-face.batten'), 'bracket.batten'),
    'nurbs',
  );
  const app = headlessEditor();
  return { ...app, faces, id: await app.add({ kind: 'nurbs', faces, topology }) };
}

test('a selected solid shows its net only in point mode', async () => {
  const { editor, id } = await openBracket();
  editor.selection.setObjects([id]);
  expect(editor.netsShown()).toEqual([]);
  editor.selection.setMode('point');
  expect(editor.netsShown()).toEqual([id]);
});

test('the box and the pivot of a solid and of its faces are those of the trimmed shape', async () => {
  const { editor, id, faces } = await openBracket();
  editor.selection.setObjects([id]);
  expectNear(selectionBox(editor).min, [0, -40, 0], 1e-6);
  expectNear(selectionBox(editor).max, [60, 0, 40], 1e-6);

  const sizes = faces.map((_, face) => {
    editor.selection.set([faceItem(id, face)]);
    const box = selectionBox(editor);
    expectNear(selectionFrame(editor).origin, boxCenter(box));
    return box.max.map((high, axis) => Number((high - box.min[axis]).toFixed(5))).join(' ');
  });
  expect(sizes.filter((size) => size === '60 0 40')).toHaveLength(2);
  expect(sizes.filter((size) => size === '5 5 5')).toHaveLength(6);
  expect(sizes).toEqual(expect.arrayContaining(['0 40 5', '55 40 0', '0 40 35', '5 40 0']));
});
