import { finishedObjects } from '@batten/core/document/construction/extract';
import { validateDocument } from '@batten/core/document/schema/validate';
import { expect, test } from 'vitest';
import feature from '../../../../renderer/commands/cage-to-nurbs/cage-to-nurbs.feature';
import { unitCube } from '../../../support/cages';
import { headlessEditor } from '../../../support/headless-editor';

async function converting(overrides = {}) {
  const app = headlessEditor([feature]);
  const id = await app.add({ ...unitCube(overrides), kind: 'cage', level: 2, display: 'limit' }, 'Pebble');
  app.editor.selection.setObjects([id]);
  await app.run('subd.toNurbs');
  const objects = () => finishedObjects(app.editor.store.document());
  return { ...app, objects, tool: app.editor.tools.active() };
}

test('it previews with the measured deviation, replaces the cage, and undoes in one step', async () => {
  const { editor, tool, type, objects } = await converting();
  expect(tool.options.tolerance).toBe(0.00035);
  expect(tool.note()).toMatch(/^6 faces, deviation .* mm, seams within 0\.\d\d°$/);
  await type('');
  expect(objects()).toMatchObject([{ kind: 'nurbs', name: 'Pebble', faces: { length: 6 } }]);
  expect(editor.selection.ofType('object')).toHaveLength(1);
  validateDocument(editor.store.committed());
  editor.store.undo();
  expect(objects()).toMatchObject([{ kind: 'cage' }]);
});

test('it can keep the cage, hidden', async () => {
  const { editor, type, objects } = await converting();
  editor.tools.setOption('keep', true);
  await type('');
  expect(objects()).toMatchObject([
    { kind: 'cage', hidden: true },
    { kind: 'nurbs', name: 'Pebble NURBS' },
  ]);
});

test('another scheme says what to change and changes nothing', async () => {
  const { tool, objects } = await converting({ scheme: 'loop' });
  expect(tool.problem()).toContain('Change its scheme');
  expect(objects()).toMatchObject([{ kind: 'cage' }]);
});
