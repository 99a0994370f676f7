import { expect, it, vi } from 'vitest';
import feature from '../../../../renderer/commands/hydrostatics/hydrostatics.feature';
import { changeSettings, hydrostaticsOf } from '../../../../renderer/commands/hydrostatics/state';
import { headlessEditor } from '../../../support/headless-editor';
import { boxMesh } from '../../../support/hulls';

vi.mock('../../../../renderer/commands/hydrostatics/hydrostatics-card', () => ({ HydrostaticsCard: () => null }));
vi.mock('../../../../renderer/commands/hydrostatics/plots', () => ({ HydrostaticsPlots: () => null }));

it('floats a half hull, and follows edits, settings and undo', async () => {
  const app = headlessEditor([feature]);
  const { store } = app.editor;
  const { answer } = hydrostaticsOf(app.editor);
  const expectVolume = (volume: number) =>
    vi.waitFor(() => expect(answer()?.hydrostatics?.volume).toBeCloseTo(volume, 6), 20_000);
  const id = await app.add(boxMesh([0, 0, -1], [10, 2, 1], 'starboard', 'deck'));
  await app.run('analyze.hydrostatics');
  expect(store.committed().hydrostatics).toMatchObject({ half: true, waterline: 0 });
  await expectVolume(40);

  for (const length of [11, 12, 13]) {
    store.preview((draft) => void Object.assign(draft.objects[id], boxMesh([0, 0, -1], [length, 2, 1], 'starboard')));
  }
  await expectVolume(52);
  expect(answer()?.rough).toBe(true);
  store.cancelPreview();

  changeSettings(app.editor, { waterline: -0.5 });
  await expectVolume(20);
  await vi.waitFor(() => expect(answer()?.rough).toBe(false), 20_000);
  changeSettings(app.editor, { half: false });
  await vi.waitFor(() => expect(answer()?.refusal?.places[0]).toEqual([expect.any(Number), 0, -1]), 20_000);
  store.undo();
  store.undo();
  await expectVolume(40);
  store.undo();
  expect(answer()).toBeUndefined();
});
