import { STEP_DESCRIPTIONS } from '@batten/core/document/construction/catalogue';
import { stateOf } from '@batten/core/document/construction/state';
import { addObject, createDocument } from '@batten/core/document/create';
import { produceChange } from '@batten/core/document/patches';
import { curveGeometry } from '@batten/core/document/splines/set-shape';
import { readProject } from '@batten/core/formats/project/read-project';
import { sameData } from '@batten/core/math/same-data';
import { faceBounds } from '@batten/core/shell/bounds';
import { applyStep } from '@batten/core/steps/evaluate';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { replayJournal } from '../../../../renderer/editor/files/journal-format';
import { STOP_OUTDATED_AFTER_MS } from '../../../../renderer/editor/rebuilder';
import { headlessEditor, startCore } from '../../../support/headless-editor';

const line = (y) => curveGeometry({ degree: 1, knots: [0, 0, 1, 1], points: [0, y, 0, 10, y, 0] });

/** A wall extruded from the first line, and a floor ruled between both. */
async function wallAndFloor() {
  let lines;
  const drawn = produceChange(createDocument(), (draft) => {
    lines = [0, -10].map((y) => addObject(draft, line(y), { name: `Line ${y}` }));
  });
  const wall = await applyStep(drawn.document, 'extrude', [lines[0]]);
  const floor = await applyStep(wall.document, 'ruled', lines);
  return { document: floor.document, lines, wall: wall.ids[0], floor: floor.ids[0] };
}

/** While `hangs` names a core's role, that core never answers a step. */
async function setUp(document?) {
  const model = await wallAndFloor();
  const outside = { cores: [], hangs: '', journal: [], saved: undefined };
  const app = headlessEditor([], undefined, {
    startCore(events, role) {
      const { send, stop } = startCore(events);
      const core = { ...events, role, steps: 0, stopped: false };
      outside.cores.push(core);
      return {
        send: (message) => (message.method === 'runStep' && ++core.steps && outside.hangs === role) || send(message),
        stop: () => (core.stopped = stop()),
      };
    },
    recovery: {
      begin: async (entries) => void (outside.journal = entries),
      append: async (entries) => void outside.journal.push(...entries),
      clear: async () => void (outside.journal = []),
    },
    files: {
      chooseTarget: async ({ name }) => ({ id: name, name }),
      write: async (_, bytes) => void (outside.saved = readProject(bytes)),
      stamp: async () => undefined,
      addRecent: async () => {},
      recent: async () => [],
    },
  });
  const { store } = app.editor;
  store.load(document ?? model.document);
  await app.settle();
  return {
    ...app,
    ...model,
    outside,
    lengthen: (x) => store.commit('Move', (draft) => void (draft.objects[model.lines[0]].curve.points[3] = x)),
    lengthOf: (id) => faceBounds(store.committed().objects[id].faces).max[0],
    state: (id) => stateOf(store.committed(), id),
    errorOf: (id) => store.committed().objects[id].construction.error?.message,
    until: (condition) => vi.waitUntil(condition, { interval: 1, timeout: 30_000 }),
  };
}

describe('rebuilding in two cores', () => {
  // It stands in for the steps that need Open CASCADE.
  beforeEach(() => void (STEP_DESCRIPTIONS.extrude.slow = true));
  afterEach(() => {
    delete STEP_DESCRIPTIONS.extrude.slow;
    vi.useRealTimers();
  });

  it('starts the second core for a slow step, not for opening a project', async () => {
    const { outside, lengthen, settle, lengthOf, wall, floor } = await setUp();
    expect(outside.cores).toMatchObject([{ role: 'main', steps: 0 }]);
    lengthen(20);
    await settle();
    expect([lengthOf(wall), lengthOf(floor)]).toEqual([20, 20]);
    expect(outside.cores).toMatchObject([
      { role: 'main', steps: 1 },
      { role: 'steps', steps: 1 },
    ]);
  });

  it('draws, picks, saves and edits while a slow step hangs, and catches up after a crash', async () => {
    const { editor, outside, lengthen, lengthOf, state, until, pointerAt, wall, floor } = await setUp();
    outside.hangs = 'steps';
    for (const x of [20, 30]) {
      lengthen(x);
      await until(() => state(floor) === 'current' && editor.displays.get(floor).box.max[0] === x);
    }
    await until(() => editor.picker.item(pointerAt([20, -2, 0]), 'face')?.item.id === floor);
    expect(await editor.files.save()).toBe(true);
    expect(outside.saved).toEqual(editor.store.committed());
    expect([state(wall), lengthOf(wall), editor.rebuilder.current().id]).toEqual(['stale', 10, wall]);

    lengthen(40);
    const journalled = () => outside.journal.length > 0 && replayJournal(outside.journal).document;
    await until(() => state(floor) === 'current' && sameData(journalled(), editor.store.committed()));
    for (const [document, x] of [
      [replayJournal(outside.journal).document, 40],
      [outside.saved, 30],
    ]) {
      const next = await setUp(document);
      expect([next.state(wall), next.lengthOf(wall), next.lengthOf(floor)]).toEqual(['current', x, x]);
    }
  });

  it.each([
    ['a crash', ({ outside }) => outside.cores[1].onExit(), 'core stopped'],
    ['Cancel', ({ editor }) => editor.rebuilder.current().cancel(), 'cancelled'],
  ])("shows %s as the step's failure, and can try again", async (_, interrupt, message) => {
    const app = await setUp();
    const { editor, outside, wall } = app;
    outside.hangs = 'steps';
    app.lengthen(20);
    await app.until(() => app.state(app.floor) === 'current');
    interrupt(app);
    await editor.rebuilder.whenIdle();
    expect([app.errorOf(wall), app.lengthOf(wall)]).toEqual([expect.stringContaining(message), 10]);
    expect([editor.rebuilder.current(), outside.cores[0].stopped]).toEqual([undefined, false]);
    outside.hangs = '';
    editor.rebuilder.retry(wall);
    await app.settle();
    expect([app.state(wall), app.lengthOf(wall)]).toEqual(['current', 20]);
  });

  it('stops a step that is outdated, also for the second time, and is idle without waiting for that', async () => {
    const { editor, outside, lengthen, until, state, floor } = await setUp();
    outside.hangs = 'steps';
    lengthen(20);
    await until(() => state(floor) === 'current');
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const idle = editor.rebuilder.whenIdle();
    editor.store.undo();
    await idle;
    editor.store.redo();
    await vi.advanceTimersByTimeAsync(2 * STOP_OUTDATED_AFTER_MS);
    expect(outside.cores[1].stopped).toBe(false);
    editor.store.undo();
    await vi.advanceTimersByTimeAsync(STOP_OUTDATED_AFTER_MS);
    expect(outside.cores.map(({ stopped }) => stopped)).toEqual([false, true]);
  });

  it('sends a quick step again that was only caught in a restart of the first core', async () => {
    const { editor, outside, lengthen, until, settle, state, lengthOf, floor } = await setUp();
    outside.hangs = 'main';
    lengthen(20);
    await until(() => outside.cores[0].steps === 1);
    editor.store.commit('Rename', (draft) => void (draft.objects[floor].name = 'Floor'));
    outside.hangs = '';
    const cancel = new AbortController();
    editor.core.call('readFile', {}, { signal: cancel.signal }).catch(() => {});
    cancel.abort();
    await settle();
    expect([state(floor), lengthOf(floor)]).toEqual(['current', 20]);
  });
});
