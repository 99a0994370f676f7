// Everyday jobs on product bodies that were never seen before. BATTEN_DESIGNS picks some: "seeds=2,3 kind=gamepad job=slot".
import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { ModelError } from '@batten/core/errors/model-error';
import { writeModel } from '@batten/core/formats/write-model';
import { doJob } from '../support/design-jobs';
import { BODIES, design } from '../support/designs';
import { CACHE_FOLDER } from './harness/native-peer';
import type { Row } from './harness/row';
import { openCascade } from './peers/opencascade';

const SEEDS = 5;
const SAME_VOLUME = 1e-3;

function chosenJobs() {
  const chosen = new URLSearchParams(process.env.BATTEN_DESIGNS?.replaceAll(' ', '&'));
  const fresh = Array.from({ length: SEEDS }, () => 1 + Math.floor(Math.random() * 1e5));
  const seeds = chosen.get('seeds')?.split(',').map(Number) ?? fresh;
  const matching = (key: string) => (name: string) => new RegExp(chosen.get(key) ?? '').test(name);
  const jobs = Object.keys(design('pebble', 1).jobs).filter(matching('job'));
  const kinds = Object.keys(BODIES).filter(matching('kind'));
  return seeds.flatMap((seed) => kinds.flatMap((kind) => jobs.map((job) => ({ kind, seed, job }))));
}

export async function run(): Promise<Row[]> {
  const peer = openCascade();
  const path = resolve(CACHE_FOLDER, 'design.step');
  mkdirSync(CACHE_FOLDER, { recursive: true });
  const jobs = chosenJobs();
  const total = { refused: 0, wrong: 0, growth: 0, edgeTolerance: 0 };
  for (const { kind, seed, job } of jobs) {
    const report = (text: string) => console.error(`${kind}, seed ${seed}, ${job}: ${text}`);
    try {
      const { document, volume, growth, meshesClosed } = await doJob(kind, seed, job);
      writeFileSync(path, (await writeModel(document, path)).bytes);
      const verdict = peer.judge(path);
      const faults = [
        !meshesClosed && 'open mesh',
        !verdict.valid && 'invalid STEP',
        !(Math.abs(verdict.volume / volume - 1) < SAME_VOLUME) && `STEP volume ${verdict.volume} for ${volume}`,
        verdict.edgeTolerance > document.tolerance && `edge tolerance ${verdict.edgeTolerance}`,
      ].filter(Boolean);
      report(faults.length > 0 ? `WRONG: ${faults.join(', ')}` : 'right');
      total.wrong += Number(faults.length > 0);
      total.growth = Math.max(total.growth, growth);
      total.edgeTolerance = Math.max(total.edgeTolerance, verdict.edgeTolerance);
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      report(`REFUSED: ${error.message} At ${error.places[0]?.map((x) => x.toFixed(2))}.`);
      total.refused++;
    }
  }
  return [
    {
      name: `Refused, of ${jobs.length} jobs`,
      unit: '%',
      ours: (100 * total.refused) / jobs.length,
      target: { atMost: 1 },
    },
    { name: 'Open mesh, invalid STEP or loose edges', unit: 'jobs', ours: total.wrong, target: { atMost: 0 } },
    { name: 'Largest edge tolerance, as Open CASCADE reads it', unit: 'mm', ours: total.edgeTolerance },
    { name: "Most control points of a hollow, over its body's", unit: 'x', ours: total.growth, target: { atMost: 5 } },
  ];
}
