import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { Cancelled } from '../../../../renderer/editor/core-client';
import { STEP_HANG_SECONDS, StepCore, YIELD_SECONDS } from '../../../../renderer/editor/step-core';

/** Cores that do only what the test tells them to. Requests are just names. */
function setUp() {
  const cores = [];
  const core = new StepCore({
    startCore(events, role) {
      const started = { ...events, role, received: [], stopped: false };
      cores.push(started);
      return { send: ({ params }) => started.received.push(params), stop: () => (started.stopped = true) };
    },
  });
  return {
    cores,
    run: (name, options?) => core.call('runStep', name, options).catch((error) => error),
    answer: (value) => cores.at(-1).onMessage({ type: 'result', id: 0, value }),
    received: () => cores.map(({ received }) => received),
  };
}

describe('StepCore', () => {
  beforeEach(() => vi.useFakeTimers());
  afterEach(() => vi.useRealTimers());

  it('starts on first need, is sent no document, and is kept for the next step', async () => {
    const { cores, run, answer, received } = setUp();
    expect(cores).toEqual([]);
    const both = Promise.all([run('a'), run('b')]);
    answer(1);
    answer(2);
    expect(await both).toEqual([1, 2]);
    expect([cores[0].role, received()]).toEqual(['steps', [['a', 'b']]]);
  });

  it('fails only the running step in a crash, and starts no core that nothing needs', async () => {
    const { cores, run, answer } = setUp();
    const [running, waiting] = [run('a'), run('b')];
    cores[0].onExit();
    answer('done');
    expect([(await running).message, await waiting]).toEqual([expect.stringContaining('core stopped'), 'done']);
    cores[1].onExit();
    expect(cores).toHaveLength(2);
  });

  it('gives up background work that has gone silent, but not what the user is waiting for', async () => {
    const { cores, run } = setUp();
    const hanging = run('a', { background: true });
    vi.advanceTimersByTime(1000 * (STEP_HANG_SECONDS - 1));
    cores[0].onMessage({ type: 'progress', id: 0, fraction: 0.5, label: '' });
    vi.advanceTimersByTime(1000 * (STEP_HANG_SECONDS - 1));
    expect(cores[0].stopped).toBe(false);
    vi.advanceTimersByTime(1000);
    expect((await hanging).message).toContain('stopped answering');
    run('b');
    vi.advanceTimersByTime(3000 * STEP_HANG_SECONDS);
    expect(cores.map(({ stopped }) => stopped)).toEqual([true, false]);
  });

  it("runs the user's step first, and the background's again afterwards", async () => {
    const { run, answer, received } = setUp();
    const all = Promise.all([run('long', { background: true }), run('later', { background: true }), run('user')]);
    vi.advanceTimersByTime(1000 * YIELD_SECONDS);
    for (const value of ['user', 'long', 'later']) answer(value);
    expect(await all).toEqual(['long', 'later', 'user']);
    expect(received()).toEqual([['long'], ['user', 'long', 'later']]);
  });

  it.each(['waiting', 'running'])("spares background work when the user's %s step is cancelled", async (state) => {
    const { run, answer, received } = setUp();
    const cancel = new AbortController();
    const [background, user] = [run('background', { background: true }), run('user', { signal: cancel.signal })];
    if (state === 'running') vi.advanceTimersByTime(1000 * YIELD_SECONDS);
    cancel.abort();
    answer('done');
    expect([await user, await background]).toEqual([expect.any(Cancelled), 'done']);
    expect(received()).toHaveLength(state === 'running' ? 3 : 1);
  });
});
