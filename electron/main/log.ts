import { app } from 'electron';
import { appendFileSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { format } from 'node:util';

const LARGEST_LOG = 1_000_000;

export function logPath(): string {
  return join(app.getPath('logs'), 'batten.log');
}

/** Writes at once, so that the last lines before a crash are there. */
export function log(...parts: unknown[]): void {
  try {
    const path = logPath();
    mkdirSync(dirname(path), { recursive: true });
    if ((statSync(path, { throwIfNoEntry: false })?.size ?? 0) > LARGEST_LOG) renameSync(path, `${path}.old`);
    appendFileSync(path, `${new Date().toISOString()} ${format('%s', ...parts).trimEnd()}\n`);
  } catch {
    // A full disk must not stop the app as well.
  }
}
