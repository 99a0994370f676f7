import { chromium } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { findChromium } from '../../test/support/chromium';
import { toolPath } from '../run-tool';

/** Makes sure that there is a Chromium for the browser tests, and says whether there is. */
export function ensureBrowser(): boolean {
  const present = (): boolean => existsSync(findChromium() ?? chromium.executablePath());
  if (present() || process.env.BATTEN_CHROMIUM) return present();
  console.log('Installing Chromium for the browser tests...');
  if (isRootOnDebian()) {
    run('apt-get', ['update', '-qq']);
    run('apt-get', ['install', '-y', '-qq', '--no-install-recommends', 'chromium']);
  }
  if (!present()) run(process.execPath, [toolPath('playwright'), 'install', 'chromium']);
  return present();
}

/** Not its derivatives: Ubuntu's package only points to a snap. */
function isRootOnDebian(): boolean {
  const release = '/etc/os-release';
  return process.getuid?.() === 0 && existsSync(release) && /^ID="?debian"?$/m.test(readFileSync(release, 'utf8'));
}

function run(command: string, args: string[]): void {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  spawnSync(command, args, { stdio: ['ignore', 'inherit', 'inherit'], env });
}
