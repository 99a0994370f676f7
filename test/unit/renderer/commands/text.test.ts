import { volumeOf } from '@batten/core/service/inspect/measures';
import { expect, test } from 'vitest';
import { FEATURES } from '../../../../renderer/commands/framework/features';
import { selectedStep } from '../../../../renderer/commands/steps/selected-step';
import { rowsOf } from '../../../../renderer/panels/tree/tree-rows';
import { headlessEditor } from '../../../support/headless-editor';
import { box } from '../../../support/solids';

test('text clicked onto an upright face reads level, is engraved there, and has one row in the tree', async () => {
  const app = headlessEditor(FEATURES.filter(({ commands }) => !commands?.some(({ id }) => id === 'file.save')));
  const { store, tools } = app.editor;
  const id = await app.add({ kind: 'nurbs', faces: box([-40, 0, 0], [80, 20, 40]).faces });
  await app.run('curve.text');
  await app.move([-25, 0, 12]);
  await app.press([-25, 0, 12]);
  tools.setOption('text', 'II');
  await app.type('');
  const close = (vector) => vector.map((x) => expect.closeTo(x, 4));
  expect(selectedStep(app.editor)?.construction.options).toMatchObject({
    origin: close([-25, 0, 12]),
    normal: close([0, -1, 0]),
    xAxis: close([1, 0, 0]),
  });
  const xs = app.editor.selection.objects()[0].curve.points.filter((_, i) => i % 3 === 0);
  await app.run('solid.engrave');
  await app.type('2', '');
  const { objects } = store.committed();
  expect(volumeOf(objects[id])).toBeCloseTo(64_000 - 2 * 2 * 10 * (Math.max(...xs) - Math.min(...xs)), 4);
  expect(rowsOf(objects, new Map([[id, true]])).map(({ members }) => members.length)).toEqual([1, 1, 1, 2]);
  store.undo();
  expect(volumeOf(store.committed().objects[id])).toBeCloseTo(64_000, 6);
});
