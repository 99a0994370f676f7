import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const DOWNLOAD_LIMIT_MS = 600_000;

export type ElectronBinary = { path: string } | { path?: undefined; reason: string };

/** Looks for the binary without importing `electron`, which would start a download. */
export function findElectron(packageFolder: string): ElectronBinary {
  const folder = electronFolder(packageFolder);
  if (!folder) return { reason: 'Electron is not installed' };
  const record = join(folder, 'path.txt');
  const path = existsSync(record) && join(folder, 'dist', readFileSync(record, 'utf8'));
  return path && existsSync(path) ? { path } : { reason: "Electron's binary is not downloaded" };
}

/** Runs Electron's own installer if the binary is missing, unless ELECTRON_SKIP_BINARY_DOWNLOAD is set. */
export function obtainElectron(packageFolder: string): ElectronBinary {
  const present = findElectron(packageFolder);
  const folder = electronFolder(packageFolder);
  if (present.path || !folder || process.env.ELECTRON_SKIP_BINARY_DOWNLOAD) return present;
  const { stderr } = process;
  if (stderr.isTTY) stderr.write('Downloading Electron...');
  // Its output is a stack trace when it fails.
  spawnSync(process.execPath, [join(folder, 'install.js')], { stdio: 'ignore', timeout: DOWNLOAD_LIMIT_MS });
  if (stderr.isTTY) stderr.write('\r\x1b[K');
  const fetched = findElectron(packageFolder);
  return fetched.path ? fetched : { reason: "Electron's binary could not be downloaded" };
}

function electronFolder(packageFolder: string): string | undefined {
  try {
    return dirname(createRequire(join(packageFolder, 'package.json')).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}
