// tsx scripts/start-packaged.ts EXECUTABLE: starts a packaged app once, and checks that its core opens a STEP file.
// Its fuses keep Playwright out of the main process, so only the page is watched, through Chromium's own port.
import { chromium, expect } from '@playwright/test';
import { spawn } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { writeBoxFiles } from '../test/support/box-files';

const patiently = expect.configure({ timeout: 120_000 });

const settings = mkdtempSync(join(tmpdir(), 'batten-'));
const switches = ['--remote-debugging-port=0', `--user-data-dir=${settings}`, '--use-angle=swiftshader'];
const app = spawn(resolve(process.argv[2]), [...switches, writeBoxFiles(settings).step]);
let output = '';
app.stderr.on('data', (text) => (output += text));
const address = (): string | undefined => /DevTools listening on (ws:\S+)/.exec(output)?.[1];

try {
  await patiently.poll(address).toBeDefined();
  const [context] = (await chromium.connectOverCDP(address()!)).contexts();
  const page = context.pages()[0] ?? (await context.waitForEvent('page'));
  await patiently(page.getByRole('treeitem')).not.toHaveCount(0);
  console.log(`Started, and shows "${await page.title()}".`);
} catch (error) {
  console.error(error, output);
  process.exitCode = 1;
}
app.kill('SIGKILL');
process.exit();
