import { requestFor } from '@batten/core/document/construction/call';
import { changeCall } from '@batten/core/document/construction/edits';
import { finishedObjects } from '@batten/core/document/construction/extract';
import { callOf } from '@batten/core/document/construction/graph';
import { resultsIn } from '@batten/core/document/construction/state';
import { unpackPoints } from '@batten/core/math/vec3';
import { pointItem } from '../../../renderer/editor/selection/items';
import { pause, pointerIn } from '../interaction/pointer';

const MOVES = 20;

/** Each runs in the page, on the mouse that it has opened. */
export function stepMeasurements(editor, stage) {
  const { store, displays, rebuilder, scheduler, selection, stepPreviews } = editor;
  const { send, onScreen, grip } = pointerIn(editor);
  const objects = () => Object.values(store.committed().objects);

  async function idle() {
    do await pause(20);
    while (objects().length === 0 || !rebuilder.isIdle() || scheduler.busy() || stepPreviews.busy());
    const [failed] = resultsIn(store.committed(), 'failed');
    if (failed) throw new Error(failed.construction.error.message);
    if (displays.provisionalIds().length > 0) throw new Error('A provisional shape has stayed.');
  }

  /** Once every shown result has a new provisional shape in its buffers. */
  const previewShown = () =>
    new Promise<void>((resolve, reject) => {
      const waiting = new Set(finishedObjects(store.committed()).map(({ id }) => id));
      const timer = setTimeout(() => reject(new Error('No preview came.')), 30_000);
      const stop = displays.changed.on(({ id }) => {
        if (displays.get(id)?.provisional) waiting.delete(id);
        if (waiting.size > 0) return;
        stop();
        clearTimeout(timer);
        queueMicrotask(resolve);
      });
    });

  async function timed(work) {
    const start = performance.now();
    await work();
    return performance.now() - start;
  }

  return {
    idle,

    /** Drags the cage's highest point up or down, and lets go. Marks tell a trace where the drag and the rebuild lie. */
    async dragAndRebuild({ up, drawing }) {
      stage.invalidate = drawing ? Object.getPrototypeOf(stage).invalidate : () => {};
      const cage = objects().find(({ kind }) => kind === 'cage');
      const points = unpackPoints(cage.points);
      const top = points.reduce((best, [, , z], i) => (z > points[best][2] ? i : best), 0);
      selection.set([pointItem(cage.id, top)]);
      await pause(100);
      const { x, y } = onScreen(points[top]);
      const at = (move) => ({ x, y: y + (up ? -1 : 1.1) * (8 + move) });
      grip({ x, y });
      await pause(100);
      performance.mark('drag');
      const frames = [];
      for (let move = 1; move <= MOVES; move++) {
        await pause();
        frames.push(await timed(() => Promise.all([previewShown(), send('pointermove', at(move))])));
      }
      await pause();
      performance.mark('drag over');
      await pause();
      const rebuild = await timed(async () => {
        send('pointerup', at(MOVES));
        await pause();
        if (rebuilder.isIdle()) throw new Error('The drag has changed nothing.');
        performance.mark('rebuild');
        await rebuilder.whenIdle();
      });
      await idle();
      performance.mark('rebuild over');
      return { frames, rebuild };
    },

    /** The same fillet twice: asked of the second core directly, and by changing the step in the document. */
    async changeLastStep({ radius, aloneFirst }) {
      stage.invalidate = () => {};
      const document = store.committed();
      const { id, construction } = objects().find((object) => object.construction?.tool === 'fillet');
      const call = { ...callOf(construction), options: { radius } };
      const runAlone = () => timed(() => rebuilder.run(requestFor(document, call)));
      const before = aloneFirst && (await runAlone());
      const changed = await timed(() => {
        store.commit('Change', (draft) => changeCall(draft, document, id, call));
        return rebuilder.whenIdle();
      });
      await idle();
      return { changed, alone: before || (await runAlone()) };
    },
  };
}
