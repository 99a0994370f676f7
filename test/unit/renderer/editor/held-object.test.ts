import { cageGeometry } from '@batten/core/document/cage-geometry';
import { asShell } from '@batten/core/document/shell-geometry';
import { WORLD_XY } from '@batten/core/math/plane';
import { hasWholeTopology } from '@batten/core/shell/topology';
import { boxSurfaces } from '@batten/core/spline/surface/primitives';
import { boxCage } from '@batten/core/subdivision/edit/primitives';
import { expect, test, vi } from 'vitest';
import subd from '../../../../renderer/commands/subd/subd.feature';
import { faceItem } from '../../../../renderer/editor/selection/items';
import { headlessEditor, startCore } from '../../../support/headless-editor';
import { polygonFacts } from '../../../support/polygon-facts';
import { nurbsObject } from '../../../support/trimming';

/** Extrude runs on one face of a cube of side 10, in a core whose edits can be kept back, and which can crash. */
async function extruding() {
  const core = { isSlow: false, asked: [], release: () => {}, crash: () => {} };
  const app = headlessEditor([subd], undefined, {
    startCore(listener) {
      const { send, stop } = startCore(listener);
      const kept = [];
      core.release = () => {
        core.isSlow = false;
        kept.splice(0).forEach(send);
      };
      core.crash = listener.onExit;
      return {
        stop,
        send(message) {
          if (message.method === 'editHeld') core.asked.push(message.params.edit.options?.distance);
          if (core.isSlow) kept.push(message);
          else send(message);
        },
      };
    },
  });
  const { store, selection, tools } = app.editor;
  const id = await app.add({ ...cageGeometry(boxCage([10, 10, 10])), display: 'cage' });
  selection.set([faceItem(id, 0)]);
  await app.run('subd.extrude');
  core.isSlow = true;
  core.asked = [];
  return {
    ...app,
    core,
    volume: () => polygonFacts(store.committed().objects[id]).volume,
    names: () => store.steps().map(({ name }) => name),
    async confirm(text) {
      tools.typed.set(text);
      tools.enter();
      await vi.waitFor(() => expect(core.asked).toContain(Number(text)), { interval: 1 });
    },
  };
}

test('of the previews that pile up only the newest runs, and the commit takes the final value', async () => {
  const { editor, core, settle, type, volume, names } = await extruding();
  for (const way of ['individual', 'region', 'individual', 'common']) editor.tools.setOption('way', way);
  expect(core.asked).toHaveLength(1);
  core.release();
  await settle();
  expect(core.asked).toHaveLength(2);
  await type('4');
  expect([volume(), names()]).toEqual([expect.closeTo(1400, 9), ['Add', 'SubD Extrude']]);
});

test('an answer that comes after Escape leaves no trace', async () => {
  const { editor, core, settle, names } = await extruding();
  const before = editor.store.committed();
  editor.tools.setOption('way', 'individual');
  editor.tools.cancel();
  core.release();
  await settle();
  expect(editor.store.document()).toBe(before);
  expect([names(), editor.notices.all()]).toEqual([['Add'], []]);
});

test('a confirmed edit survives a crash of the core', async () => {
  const { editor, core, confirm, settle, volume } = await extruding();
  await confirm('3');
  core.isSlow = false;
  core.crash();
  await settle();
  expect([volume(), editor.notices.all()]).toEqual([expect.closeTo(1300, 9), []]);
});

test('an edit that stops the core twice is refused', async () => {
  const { editor, core, confirm, settle, volume } = await extruding();
  await confirm('3');
  core.crash();
  core.isSlow = false;
  core.crash();
  await settle();
  expect([volume(), editor.notices.all()[0].text]).toEqual([
    expect.closeTo(1000, 9),
    expect.stringMatching(/restarted/),
  ]);
});

test.each([
  ['waits for it', false, ['Add', 'SubD Extrude', 'SubD Extrude']],
  ['goes with it on Escape', true, ['Add']],
])('a command that comes while an edit is being made %s', async (_, escapes, expected) => {
  const { editor, core, confirm, settle, type, names } = await extruding();
  await confirm('3');
  editor.commands.run('subd.extrude');
  if (escapes) editor.tools.cancel();
  core.release();
  await settle();
  await type('2');
  expect(names()).toEqual(expected);
});

test('the core joins faces that an edit leaves loose, within the same undo step', async () => {
  const { editor, add } = headlessEditor();
  const { store } = editor;
  const id = await add(nurbsObject(...boxSurfaces(WORLD_XY, [1, 2, 3])));
  const joined = store.committed().objects[id];
  expect([hasWholeTopology(asShell(joined)), joined.topology.edges.length, store.position()]).toEqual([true, 12, 1]);
  store.undo();
  expect(store.committed().objects).toEqual({});
  store.redo();
  expect(store.committed().objects[id]).toEqual(joined);
});
