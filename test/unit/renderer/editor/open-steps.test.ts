import { applyStep, createDocument, setStepOptions, stepsOf, writeModel } from '@batten/core';
import { Session } from '@batten/core/solid/open-cascade/session';
import { expect, it, onTestFinished, vi } from 'vitest';
import { headlessEditor } from '../../../support/headless-editor';

it('opens and draws a project with solid steps without Open CASCADE', async () => {
  const box = await applyStep(createDocument(), 'box', []);
  const { document } = await applyStep(box.document, 'fillet', box.ids, {}, { at: [[0, 0, 5]] });
  let { bytes } = await writeModel(document, 'block.batten');
  // It is only ever loaded for a session, and every session is closed.
  const sessions = vi.spyOn(Session.prototype, 'close');
  onTestFinished(() => sessions.mockRestore());
  const files = {
    read: async () => bytes,
    stamp: async () => '',
    addRecent: async () => {},
    recent: async () => [],
  };
  const { editor, settle } = headlessEditor([], undefined, { files });
  async function open() {
    await editor.files.open([{ id: 'block', name: 'block.batten' }]);
    await settle();
    expect(stepsOf(editor.store.document()).map(({ state }) => state)).toEqual(['current', 'current']);
  }

  await open();
  expect(sessions).not.toHaveBeenCalled();

  ({ bytes } = await writeModel(setStepOptions(document, 'fillet', { radius: 2 }), 'block.batten'));
  await open();
  expect(sessions, 'for a project that was saved in mid-rebuild').toHaveBeenCalled();
});
