// npm test -- [checks] [unit] [e2e]
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { ensureBrowser } from './ensure-browser';
import { runTool } from '../run-tool';

interface Counts {
  passed: number;
  failed: number;
  skipped: number;
}

/** The slowest come first, so that the cores finish together. */
const CHECKS: Record<string, string[]> = {
  lint: ['eslint', '.'],
  'types of the scripts and the Electron double': ['tsc', '-p', 'scripts'],
  'types of the renderer': ['tsc', '-p', 'renderer'],
  format: ['prettier', '--check', '.'],
  'types of the core': ['tsc', '-p', 'core'],
  'types of the desktop shell': ['tsc', '-p', 'electron'],
  layers: ['depcruise', 'core/src', 'renderer', 'electron', 'scripts/samples'],
};

const reports = mkdtempSync(join(tmpdir(), 'batten-reports-'));
const readReport = (path: string) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {});

async function checks(): Promise<Counts> {
  const waiting = Object.entries(CHECKS);
  const result = { passed: 0, failed: 0, skipped: 0 };
  async function work(): Promise<void> {
    for (let check; (check = waiting.shift());) {
      const verdict = (await runTool(check[1], { quiet: true })) ? 'passed' : 'failed';
      console.log(`${verdict}: ${check[0]}`);
      result[verdict]++;
    }
  }
  await Promise.all(Array.from({ length: Math.min(4, availableParallelism()) }, work));
  return result;
}

async function unit(): Promise<Counts> {
  const path = join(reports, 'unit.json');
  const ok = await runTool(['vitest', 'run', '--reporter=default', '--reporter=json', `--outputFile.json=${path}`]);
  const { numPassedTests = 0, numFailedTests = 0, numPendingTests = 0 } = readReport(path);
  return { passed: numPassedTests, failed: Math.max(numFailedTests, Number(!ok)), skipped: numPendingTests };
}

async function e2e(): Promise<Counts> {
  if (!ensureBrowser()) {
    console.error('No Chromium was found or could be installed. Name one in BATTEN_CHROMIUM.');
    return { passed: 0, failed: 1, skipped: 0 };
  }
  const path = join(reports, 'e2e.json');
  const env = { PLAYWRIGHT_JSON_OUTPUT_FILE: path };
  const ok = await runTool(['playwright', 'test', '--reporter=list,json'], { env });
  const { expected = 0, unexpected = 0, skipped = 0 } = readReport(path).stats ?? {};
  return { passed: expected, failed: Math.max(unexpected, Number(!ok)), skipped };
}

const STAGES: Record<string, typeof checks> = { checks, unit, e2e };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(STAGES);
if (!chosen.every((stage) => Object.hasOwn(STAGES, stage))) {
  console.error(`The stages are: ${Object.keys(STAGES).join(', ')}.`);
  process.exit(2);
}

const results: (Counts & { stage: string })[] = [];
for (const stage of chosen) {
  console.log(`\n== ${stage} ==\n`);
  const started = Date.now();
  const result = await STAGES[stage]();
  results.push({ ...result, stage: `${stage} (${Math.round((Date.now() - started) / 1000)} s)` });
}
rmSync(reports, { recursive: true });

const total = (key: keyof Counts): number => results.reduce((sum, result) => sum + result[key], 0);
const counts = (of: Counts): string => `${of.passed} passed, ${of.failed} failed, ${of.skipped} skipped`;
console.log(`\n${results.map((result) => `${result.stage.padEnd(16)}${counts(result)}`).join('\n')}\n`);
console.log(counts({ passed: total('passed'), failed: total('failed'), skipped: total('skipped') }));
process.exitCode = total('failed') > 0 ? 1 : 0;
