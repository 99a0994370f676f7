import { randomBytes } from 'node:crypto';
import { access, constants, open, readdir, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { diskError, errorCode } from './disk-error';

const TEMPORARY_NAME = /^\.batten-[0-9a-f]{12}\.tmp$/;
const LEFTOVER_AGE_MS = 3_600_000;

/** Writes beside the target, flushes and renames: whatever happens, `path` holds all the old data or all the new. */
export async function writeAtomically(path: string, data: Uint8Array | string): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const folder = dirname(target);
  const temporary = join(folder, `.batten-${randomBytes(6).toString('hex')}.tmp`);
  try {
    const old = await stat(target).catch(() => undefined);
    // A rename would replace a device or a pipe with a plain file.
    if (old && !old.isFile()) return await writeFile(target, data);
    // It would also get past a read-only mark on the file itself.
    if (old) await access(target, constants.W_OK);
    await writeFlushed(temporary, data, old?.mode);
    await renamePatiently(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw diskError(error, 'write', path);
  }
  // The data is safe by now, and neither step works on every file system.
  await Promise.allSettled([flushFolder(folder), removeLeftovers(folder)]);
}

async function writeFlushed(path: string, data: Uint8Array | string, mode?: number): Promise<void> {
  const file = await open(path, 'wx', mode);
  try {
    if (mode !== undefined) await file.chmod(mode).catch(() => undefined);
    await file.writeFile(data);
    await file.sync();
  } finally {
    await file.close();
  }
}

/** On Windows, virus scanners and indexers hold new files open for a moment. */
async function renamePatiently(from: string, to: string): Promise<void> {
  for (let delay = 20; ; delay *= 2) {
    try {
      return await rename(from, to);
    } catch (error) {
      const held = process.platform === 'win32' && ['EPERM', 'EBUSY', 'EACCES'].includes(errorCode(error));
      if (!held || delay > 1000) throw error;
      await sleep(delay);
    }
  }
}

async function flushFolder(path: string): Promise<void> {
  const folder = await open(path, 'r');
  await folder.sync().finally(() => folder.close());
}

/** A kill in the middle of a save leaves its temporary file behind. */
async function removeLeftovers(folder: string): Promise<void> {
  for (const name of await readdir(folder)) {
    const path = join(folder, name);
    if (TEMPORARY_NAME.test(name) && Date.now() - (await stat(path)).mtimeMs > LEFTOVER_AGE_MS) await rm(path);
  }
}
