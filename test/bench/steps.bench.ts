import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { writeProject } from '@batten/core/formats/project/write-project';
import { VIEWPORT } from '../support/chromium';
import { median } from './harness/measure';
import { CACHE_FOLDER } from './harness/native-peer';
import type { Row } from './harness/row';
import { withWindow } from './harness/window';
import { mouse } from './steps/mouse';

const ROUNDS = 3;

/** The processor time of the longest task on the page's thread between a mark and its end, in milliseconds. */
function longestTask(events, mark: string): number {
  const [from, to] = [mark, `${mark} over`].map((name) => events.find((event) => event.name === name));
  const tasks = events.filter(
    ({ name, pid, tid, ts, dur }) =>
      name.endsWith('RunTask') && pid === from.pid && tid === from.tid && ts + dur > from.ts && ts < to.ts,
  );
  if (!tasks.some(({ tdur }) => tdur > 0)) throw new Error('The trace has no tasks with processor times.');
  return tasks.reduce((longest, { tdur = 0 }) => Math.max(longest, tdur), 0) / 1000;
}

async function inRounds<T>(count: number, work: (round: number) => Promise<T>): Promise<T[]> {
  const results = [];
  for (let round = 0; round < count; round++) results.push(await work(round));
  return results;
}

export async function run(): Promise<Row[]> {
  const project = resolve(CACHE_FOLDER, 'mouse.batten');
  mkdirSync(CACHE_FOLDER, { recursive: true });
  writeFileSync(project, writeProject(await mouse()));

  return withWindow([project], async (browser, url) => {
    const page = await browser.newPage({ viewport: VIEWPORT });
    let loads = 0;
    page.on('request', (request) => (loads += Number(request.url().endsWith('open-cascade.wasm'))));
    await page.goto(url);
    await page.waitForFunction(() => window.bench);
    const measure = (name: string, argument?) =>
      page.evaluate(([name, argument]) => window.bench.steps[name](argument), [name, argument]);
    await measure('idle');
    const loadsOnOpening = loads;

    const cold = await measure('dragAndRebuild', { up: true });
    if (loads === loadsOnOpening) throw new Error('The count of loads has missed the rebuild.');
    const drags = await inRounds(ROUNDS, (round) => measure('dragAndRebuild', { up: round % 2 === 1 }));
    const traced = await inRounds(ROUNDS, async (round) => {
      await browser.startTracing(page, { categories: ['toplevel', 'blink.user_timing'] });
      await measure('dragAndRebuild', { up: round % 2 === 0, drawing: true });
      const { traceEvents } = JSON.parse(String(await browser.stopTracing()));
      return { drag: longestTask(traceEvents, 'drag'), rebuild: longestTask(traceEvents, 'rebuild') };
    });
    const changes = await inRounds(2 * ROUNDS - 1, (round) =>
      measure('changeLastStep', { radius: 0.55 - 0.03 * round, aloneFirst: round % 2 === 1 }),
    );

    const middle = (rounds, key: string): number => median(rounds.flatMap((round) => round[key]));
    const compared = (name: string, ours: number, peer: string, value: number, target: Row['target']): Row => ({
      name,
      unit: 'ms',
      ours,
      peer: { name: peer, value },
      target,
    });
    return [
      compared('A preview frame', middle(drags, 'frames'), 'exact rebuild', middle(drags, 'rebuild'), { faster: 20 }),
      { name: "A window's first preview frame", unit: 'ms', ours: cold.frames[0] },
      { name: "A window's first exact rebuild", unit: 'ms', ours: cold.rebuild },
      compared('Change the last step', middle(changes, 'changed'), 'step alone', middle(changes, 'alone'), {
        within: 1.2,
      }),
      compared('Longest task in a rebuild', middle(traced, 'rebuild'), 'idle drag', middle(traced, 'drag'), {
        within: 2,
      }),
      { name: 'Open CASCADE on opening the project', unit: 'loads', ours: loadsOnOpening, target: { atMost: 0 } },
    ];
  });
}
