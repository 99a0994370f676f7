import { readFileSync } from 'node:fs';
import { OBJLoader } from 'three/examples/jsm/loaders/OBJLoader.js';
import { readProject } from '@batten/core/formats/project/read-project';
import { writeProject } from '@batten/core/formats/project/write-project';
import { readModel } from '@batten/core/formats/read-model';
import { liveBytes, median, medianMs } from './harness/measure';
import type { Row } from './harness/row';
import { torusObj } from '../support/torus-obj';

const read = (bytes: Uint8Array) => readModel({ name: 'model.obj', bytes });

/** The two take turns, so that a busy machine slows both alike. */
async function medians(runs: number, ...works: (() => unknown)[]): Promise<number[]> {
  const times = works.map((): number[] => []);
  for (let run = 0; run <= runs; run++) {
    for (const [index, work] of works.entries()) {
      globalThis.gc?.();
      const start = performance.now();
      await work();
      if (run > 0) times[index].push(performance.now() - start);
    }
  }
  return times.map(median);
}

async function besideThree(name: string, bytes: Uint8Array, target?: Row['target']): Promise<Row> {
  // The peer is handed a string, so decoding is counted for Batten only.
  const text = new TextDecoder().decode(bytes);
  const [ours, value] = await medians(
    3,
    () => read(bytes),
    () => new OBJLoader().parse(text),
  );
  return {
    name: `${name} (${(bytes.length / 1e6).toFixed(0)} MB)`,
    unit: 'ms',
    ours,
    peer: { name: 'three.js OBJLoader', value },
    target,
  };
}

/** Nothing is collected on purpose while reading, so this counts the model and the garbage still about. */
async function megabytesToRead(bytes: Uint8Array): Promise<number> {
  const before = liveBytes();
  const result = await read(bytes);
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return result && (heapUsed + arrayBuffers - before) / 1e6;
}

async function scaling(): Promise<Row[]> {
  const [small, large] = [torusObj(300_000, 'plain'), torusObj(3_000_000, 'plain')];
  const [smallMs, largeMs] = await medians(
    5,
    () => read(small),
    () => read(large),
  );
  const [smallMb, largeMb] = [await megabytesToRead(small), await megabytesToRead(large)];
  const target = { within: 12 };
  return [
    { name: 'Read 3 million triangles', unit: 'ms', ours: largeMs, peer: { name: 'a tenth', value: smallMs }, target },
    { name: 'Memory for the same', unit: 'MB', ours: largeMb, peer: { name: 'a tenth', value: smallMb }, target },
  ];
}

async function project(): Promise<Row[]> {
  const { document } = await read(torusObj(1_000_000, 'plain'));
  const bytes = writeProject(document);
  const once = { runs: 3, warmUps: 0 };
  return [
    {
      name: 'Validate and write a million-triangle project',
      unit: 'ms',
      ours: medianMs(() => writeProject(document), once),
    },
    { name: 'Read and validate it', unit: 'ms', ours: medianMs(() => readProject(bytes), once) },
  ];
}

export async function run(files: string[]): Promise<Row[]> {
  const rows = [
    await besideThree('A million triangles', torusObj(1_000_000, 'plain'), { faster: 2 }),
    await besideThree('With UVs and normals', torusObj(1_000_000, 'shaded'), { faster: 2 }),
    await besideThree('With 17 digits', torusObj(1_000_000, 'exact'), { faster: 2 }),
  ];
  for (const file of files.filter((name) => /\.obj$/i.test(name))) {
    const bytes = readFileSync(file);
    if (!bytes.includes('cstype')) rows.push(await besideThree(file, bytes));
  }
  return [...rows, ...(await scaling()), ...(await project())];
}
