// npm run bench -- [TOPIC...] [FILE...]
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import { CACHE_FOLDER } from './harness/native-peer';
import { formatTable, isMet, type Row } from './harness/row';

const ENDING = '.bench.ts';

/** Code is measured as it ships, in a bundle: tsx wraps every closure to keep its name, which slows it. */
async function bundle(topic: string): Promise<string> {
  const outDir = resolve(CACHE_FOLDER, topic);
  await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    resolve: { alias: { '@batten/core': resolve('core/src') } },
    build: { ssr: `test/bench/${topic}${ENDING}`, outDir, rolldownOptions: { output: { entryFileNames: 'run.js' } } },
  });
  return resolve(outDir, 'run.js');
}

/** Each topic gets a process of its own, so that none inherits another's heap. Rows come back on descriptor 3. */
function runBundle(path: string, files: string[]): Row[] | undefined {
  const script = `
    const { run } = await import(${JSON.stringify(pathToFileURL(path))});
    (await import('node:fs')).writeSync(3, JSON.stringify(await run(${JSON.stringify(files)})));
    process.exit();`;
  const { status, output } = spawnSync(process.execPath, ['--expose-gc', '--input-type=module', '--eval', script], {
    stdio: ['ignore', 'inherit', 'inherit', 'pipe'],
  });
  return status === 0 ? JSON.parse(String(output[3])) : undefined;
}

const topics = readdirSync('test/bench')
  .filter((name) => name.endsWith(ENDING))
  .map((name) => name.slice(0, -ENDING.length));
const words = process.argv.slice(2);
const chosen = words.filter((word) => topics.includes(word));
const files = words.filter((word) => !topics.includes(word)).map((word) => resolve(process.env.INIT_CWD ?? '.', word));
const unknown = files.find((file) => !existsSync(file));
if (unknown) {
  console.error(`${unknown} is neither a file nor a topic. The topics are: ${topics.join(', ')}.`);
  process.exit(2);
}

console.log(`Node ${process.version} on ${cpus().length} x ${cpus()[0].model}`);
for (const topic of chosen.length > 0 ? chosen : topics) {
  console.log(`\n## ${topic}\n`);
  const rows = runBundle(await bundle(topic), files);
  console.log(rows ? formatTable(rows) : 'This benchmark failed.');
  if (!rows || rows.some((row) => isMet(row) === false)) process.exitCode = 1;
}
