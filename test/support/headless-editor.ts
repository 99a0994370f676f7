import { addObject } from '@batten/core/document/create';
import type { Geometry } from '@batten/core/document/types';
import type { Vec3 } from '@batten/core/math/vec3';
import { createCoreService } from '@batten/core/service/core-service';
import { createRoot } from 'solid-js';
import { onTestFinished, vi } from 'vitest';
import type { Feature } from '../../renderer/commands/framework/feature';
import { createEditor } from '../../renderer/editor/editor';
import type { Host } from '../../renderer/host/host';

const nextTask = () => new Promise((resolve) => setTimeout(resolve));

/** A core in this process, with messages copied and delayed as a port would. */
export function startCore({ onMessage }) {
  let stopped = false;
  const later = (receive) => (message) => {
    const copy = structuredClone(message);
    setImmediate(() => stopped || receive(copy));
  };
  return { send: later(createCoreService(later(onMessage))), stop: () => (stopped = true) };
}

/** The editor without a page, for the length of one test. */
export function headlessEditor(features: Feature[] = [], preferences?: unknown, hostParts: Partial<Host> = {}) {
  const recovery = { begin: async () => {}, append: async () => {}, clear: async () => {} };
  const host = {
    platform: 'linux',
    startCore,
    recovery,
    files: { choose: async () => [] },
    savePreferences: vi.fn(),
    ...hostParts,
  } as unknown as Host;
  const editor = createRoot((dispose) => {
    onTestFinished(dispose);
    return createEditor(host, preferences, features);
  });

  /** The cursor over a point of the model, in the active view. */
  function pointerAt(point: Vec3, keys = {}) {
    const view = editor.views.active();
    const { x, y } = view.projection().project(point);
    return { x, y, view, projection: view.projection(), shift: false, ctrl: false, alt: false, ...keys };
  }

  /** Until the meshes show the document and the running tool, if any, asks something. */
  async function settle() {
    do await nextTask();
    while (
      (!(editor.rebuilder.isIdle() && editor.topologyKeeper.isIdle()) &&
        editor.store.document() === editor.store.committed()) ||
      editor.tools.active()?.isPreviewing() ||
      !editor.tools.queue.isEmpty() ||
      !editor.scheduler.allCurrent() ||
      editor.stepPreviews.busy() ||
      editor.longWork.current() ||
      editor.tools.active()?.working()
    );
  }

  return {
    editor,
    pointerAt,
    settle,
    async add(geometry: Geometry, name = 'Object') {
      let id = '';
      editor.store.commit('Add', (draft) => void (id = addObject(draft, geometry, { name })));
      await settle();
      return id;
    },
    async run(id: string) {
      editor.commands.run(id);
      await settle();
    },
    /** Each value is typed and confirmed; an empty one is just Enter. */
    async type(...values: string[]) {
      for (const value of values) {
        editor.tools.typed.set(value);
        editor.tools.enter();
        await settle();
      }
    },
    /** Answers the question that is open, such as whether to bake. */
    async answer(choice: string) {
      await nextTask();
      const dialog = editor.dialogs.all().at(-1);
      if (!dialog || !('question' in dialog) || !dialog.question.choices.includes(choice))
        throw new Error(`No question offers “${choice}”.`);
      dialog.answer(choice);
      await settle();
    },
    async move(point: Vec3, keys = {}) {
      editor.tools.pointer = pointerAt(point, keys);
      editor.tools.repeatMove();
      await settle();
    },
    async press(point: Vec3, keys = {}) {
      editor.tools.send((step) => step.onPress?.(pointerAt(point, keys)));
      await settle();
    },
  };
}
