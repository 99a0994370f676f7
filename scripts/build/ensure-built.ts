import { chmodSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const SOURCES = ['assets', 'core/src', 'electron', 'renderer', 'scripts/build', 'package.json', 'vite.config.ts'];
const STAMP = join(ROOT, 'out/.built');

/** Builds, unless no source has changed since the last time. */
export default async function ensureBuilt(): Promise<void> {
  if (SOURCES.some((source) => lastChange(join(ROOT, source)) >= lastChange(STAMP))) await buildAll();
}

export async function buildAll(): Promise<void> {
  const started = new Date();
  rmSync(STAMP, { force: true });
  // Vite leaves this as it finds it, and anything else would bundle the libraries' development builds.
  process.env.NODE_ENV = 'production';
  const { createBuilder } = await import('vite');
  await (await createBuilder({ configFile: join(ROOT, 'vite.config.ts') })).buildApp();
  // npm marks the command as executable only when it links it, and each build writes it anew.
  chmodSync(join(ROOT, 'out/cli/batten.js'), 0o755);
  writeFileSync(STAMP, '');
  utimesSync(STAMP, started, started);
}

function lastChange(path: string): number {
  const status = statSync(path, { throwIfNoEntry: false });
  const inside = status?.isDirectory() ? readdirSync(path).map((name) => lastChange(join(path, name))) : [];
  return Math.max(status?.mtimeMs ?? 0, ...inside);
}
