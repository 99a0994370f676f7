import { addObject } from '@batten/core/document/create';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { Cancelled, CoreClient, HANG_SECONDS, SECOND_TRY_SECONDS } from '../../../../renderer/editor/core-client';
import { DocumentStore } from '../../../../renderer/editor/document-store';

const TRIANGLE = { kind: 'mesh', points: [0, 0, 0, 1, 0, 0, 0, 1, 0], faceSizes: [3], corners: [0, 1, 2] };

/** Cores that do only what the test tells them to. */
function setUp() {
  const cores = [];
  const startCore = (events) => {
    const core = { ...events, received: [], stopped: false };
    cores.push(core);
    return { send: (message) => core.received.push(message), stop: () => (core.stopped = true) };
  };
  const store = new DocumentStore();
  const client = new CoreClient({ startCore }, store);
  store.commit('Add', (draft) =>
    ['Hull', 'Keel'].forEach((name) => addObject(draft, structuredClone(TRIANGLE), { name })),
  );
  const [hull, keel] = Object.keys(store.document().objects);
  const outcome = (...args) => client.call(...args).catch((error) => error);
  const answerLast = (value) => cores.at(-1).onMessage({ type: 'result', id: cores.at(-1).received.at(-1).id, value });
  return { cores, store, client, hull, keel, outcome, answerLast };
}

describe('CoreClient', () => {
  beforeEach(() => vi.useFakeTimers());
  afterEach(() => vi.useRealTimers());

  it('gives a new core the whole document, and the calls that had not been started', async () => {
    const { cores, store, client, outcome, answerLast, keel } = setUp();
    const restarted = vi.fn();
    client.restarted.on(restarted);
    const [running, drawing, saving] = [
      outcome('readFile', {}),
      outcome('display', { id: keel }),
      outcome('writeProject', {}),
    ];
    cores[0].onExit();
    expect(cores[1].received).toMatchObject([
      { type: 'reset', document: store.document() },
      { method: 'writeProject' },
    ]);
    answerLast('saved');
    expect((await running).message).toBe('The geometry core stopped and was restarted. Nothing was lost.');
    expect(await drawing).toBeInstanceOf(Cancelled);
    expect(await saving).toBe('saved');
    expect(restarted).toHaveBeenCalledOnce();
  });

  it('does not repeat a call on a document that has changed since', async () => {
    const { cores, store, outcome } = setUp();
    const [, waiting] = [outcome('readFile', {}), outcome('writeProject', {})];
    store.undo();
    cores[0].onExit();
    expect((await waiting).message).toContain('Try again');
  });

  it('ends a core that has gone silent, but not one that reports progress or that the user can cancel', async () => {
    const { cores, outcome } = setUp();
    const cancel = new AbortController();
    const long = outcome('readFile', {}, { signal: cancel.signal });
    vi.advanceTimersByTime(100_000 * HANG_SECONDS);
    expect(cores).toHaveLength(1);
    cancel.abort();
    expect(await long).toBeInstanceOf(Cancelled);
    expect(cores[0].stopped).toBe(true);

    const hanging = outcome('writeProject', {});
    for (let i = 0; i < 3; i++) {
      vi.advanceTimersByTime(1000 * (HANG_SECONDS - 1));
      cores[1].onMessage({ type: 'progress', id: cores[1].received.at(-1).id, fraction: 0, label: '' });
    }
    expect(cores).toHaveLength(2);
    vi.advanceTimersByTime(1000 * HANG_SECONDS);
    expect((await hanging).message).toContain('stopped answering');
    expect(cores.map(({ stopped }) => stopped)).toEqual([true, true, false]);
  });

  it('sets aside the object that keeps stopping the core, until it is edited', async () => {
    const { cores, store, hull, keel, outcome, answerLast } = setUp();
    for (const end of [() => cores[0].onExit(), () => vi.advanceTimersByTime(1000 * SECOND_TRY_SECONDS)]) {
      for (const id of [hull, keel]) outcome('display', { id });
      end();
    }
    expect((await outcome('display', { id: hull })).message).toContain('set aside');
    expect(cores[2].received).toHaveLength(1);
    const innocent = outcome('display', { id: keel });
    answerLast('keel');
    expect(await innocent).toBe('keel');

    store.commit('Move', (draft) => (draft.objects[hull].points[0] = 5));
    const edited = outcome('display', { id: hull });
    answerLast('hull');
    expect(await edited).toBe('hull');
  });

  it('slows down when the core never comes up, and keeps calls for it', async () => {
    const { cores, outcome, answerLast } = setUp();
    for (let i = 0; i < 5; i++) cores[i].onExit();
    expect(cores).toHaveLength(5);
    const saving = outcome('writeProject', {});
    vi.advanceTimersByTime(5000);
    answerLast('saved');
    expect(await saving).toBe('saved');
  });
});
