// Writes assets/samples from the scripts here: all of them, or those named on the command line.
import { readdirSync, writeFileSync } from 'node:fs';
import { writeModel } from '@batten/core';
import type { Sample } from './sample';

const ENDING = '.sample.ts';
const wanted = process.argv.slice(2);
const samples: (Sample & { name: string })[] = [];

for (const file of readdirSync(import.meta.dirname).filter((name) => name.endsWith(ENDING))) {
  const { default: sample } = (await import(`./${file}`)) as { default: Sample };
  const name = file.slice(0, -ENDING.length);
  samples.push({ ...sample, name });
  if (wanted.length === 0 || wanted.includes(name))
    writeFileSync(`assets/samples/${name}.batten`, (await writeModel(await sample.build(), `${name}.batten`)).bytes);
}

const index = samples
  .sort((a, b) => a.order - b.order)
  .map(({ name, title, description }) => ({ name, title, description }));
writeFileSync('assets/samples/index.json', `${JSON.stringify(index, null, 2)}\n`);
