import { addObject, createDocument } from '@batten/core/document/create';
import { curveGeometry } from '@batten/core/document/splines/set-shape';
import { translation } from '@batten/core/math/affine';
import { applyStep } from '@batten/core/steps/evaluate';
import { describe, expect, it, vi } from 'vitest';
import { itemsInBox } from '../../../../renderer/viewport/picking/box-selection';
import { headlessEditor, startCore } from '../../../support/headless-editor';
import { box } from '../../../support/solids';

/** The second core answers only once `release` is called. */
async function open(document) {
  const sent = { previews: 0, steps: [] };
  const app = headlessEditor([], undefined, {
    startCore(events, role) {
      const { send, stop } = startCore(events);
      const count = (message) => ((sent.previews += Number(message.method === 'previewSteps')), send(message));
      return { stop, send: role === 'steps' ? (message) => sent.steps.push(() => send(message)) : count };
    },
  });
  app.editor.store.load(document);
  await app.settle();
  return { ...app, sent, release: () => sent.steps.splice(0).forEach((send) => send()) };
}

async function extrudedLine() {
  const document = createDocument();
  const line = addObject(document, curveGeometry({ degree: 1, knots: [0, 0, 1, 1], points: [0, 0, 0, 10, 0, 0] }), {
    name: 'Line',
  });
  const {
    document: extruded,
    ids: [wall],
  } = await applyStep(document, 'extrude', [line]);
  const app = await open(extruded);
  const shown = () => app.editor.displays.get(wall);
  return {
    ...app,
    wall,
    lengthened: (x) => (draft) => void (draft.objects[line].curve.points[3] = x),
    shown: () => [shown().provisional, shown().box.max[0]],
  };
}

describe('provisional shapes', () => {
  it('follow a drag, the newest first, are never stored, and leave no trace on Escape', async () => {
    const { editor, settle, sent, wall, lengthened, shown } = await extrudedLine();
    const stored = editor.store.committed().objects[wall];
    for (let x = 11; x <= 20; x++) await editor.store.preview(lengthened(x));
    await settle();
    expect([shown(), sent.previews]).toEqual([[true, 20], 2]);
    expect(editor.store.document().objects[wall]).toBe(stored);
    await editor.store.preview(lengthened(30));
    await editor.store.cancelPreview();
    expect(shown()).toEqual([false, 10]);
    await settle();
    expect([shown(), editor.displays.provisionalIds()]).toEqual([[false, 10], []]);
  });

  it('give way to the exact shape without the old one showing in between', async () => {
    const { editor, settle, wall, lengthened, shown } = await extrudedLine();
    editor.store.preview(lengthened(20));
    await settle();
    const seen = [];
    editor.displays.changed.on(({ id }) => id === wall && seen.push(shown()));
    editor.store.commit('Move', lengthened(20));
    await settle();
    expect(seen).toEqual([[false, 20]]);
  });

  it('can be picked as objects, but have no faces or edges', async () => {
    const { editor, settle, pointerAt, wall, lengthened } = await extrudedLine();
    const everything = {
      projection: editor.views.active().projection(),
      rect: { left: -1e4, top: -1e4, width: 2e4, height: 2e4 },
      crossing: true,
    };
    const picks = () => [
      editor.picker.item(pointerAt([8, 0, 5]), 'object')?.item.id,
      editor.picker.item(pointerAt([8, 0, 5]), 'face')?.item.id,
      editor.picker.item(pointerAt([8, 0, 10]), 'edge')?.item.id,
      ...['face', 'edge'].map((type) => itemsInBox(editor, everything, type).length),
    ];
    expect(picks()).toEqual([wall, wall, wall, 1, 4]);
    editor.store.preview(lengthened(20));
    await settle();
    expect(picks()).toEqual([wall, undefined, undefined, 0, 0]);
  });

  it('follow a cutter that is moved as a whole, and stay until the slow step has landed', async () => {
    const document = createDocument();
    const [block, cutter] = [box([0, 0, 0], [10, 10, 10]), box([-5, -5, 8], [20, 20, 20])].map((geometry) =>
      addObject(document, geometry, { name: 'Box' }),
    );
    const { editor, settle, release, sent } = await open(
      (await applyStep(document, 'difference', [block, cutter])).document,
    );
    const shown = () => [editor.displays.get(block).provisional, editor.displays.get(block).box.max[2]];
    editor.workspace.carried.set(new Map([[cutter, translation([0, 0, -3])]]));
    await settle();
    expect(shown()).toEqual([true, 5]);
    editor.store.commit(
      'Move',
      (draft) => void Object.assign(draft.objects[cutter], box([-5, -5, 4], [20, 20, 20]), { topology: undefined }),
    );
    editor.workspace.carried.set(new Map());
    await vi.waitUntil(() => sent.steps.length > 0 && !editor.stepPreviews.busy());
    expect(shown()).toEqual([true, 4]);
    release();
    await settle();
    expect(shown()).toEqual([false, 4]);
  });
});
