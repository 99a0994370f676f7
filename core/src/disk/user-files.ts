import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { ModelError } from '../errors/model-error';
import { diskError } from './disk-error';

/** Only keeps a huge file out of memory. Each reader has its own, lower limit. */
export const LARGEST_FILE = 2 ** 30;

export async function readUserFile(path: string): Promise<Buffer> {
  try {
    if ((await stat(path)).size > LARGEST_FILE) throw new ModelError(`${basename(path)} is too large to open.`);
    return await readFile(path);
  } catch (error) {
    throw diskError(error, 'read', path);
  }
}

/** Differs after any change to the file, and is absent once the file is gone. */
export async function fileStamp(path: string): Promise<string | undefined> {
  const status = await stat(path, { bigint: true }).catch(() => undefined);
  return status && `${status.size}-${status.mtimeNs}`;
}

/**
 * Finds a material library that the file at `path` names, in any letter case, and never outside that
 * file's folder. Where the name is a path from its author's machine, only its last part counts.
 */
export async function findCompanion(path: string, name: string): Promise<string | undefined> {
  if (!/\.mtl$/i.test(name)) return undefined;
  const parts = name.split(/[\\/]/).filter((part) => part !== '.' && part !== '');
  return (await descend(dirname(path), parts)) ?? descend(dirname(path), parts.slice(-1));
}

async function descend(folder: string, [part, ...rest]: string[]): Promise<string | undefined> {
  const names = await readdir(folder).catch((): string[] => []);
  const fold = (name: string): string => name.normalize().toLowerCase();
  const found = names.includes(part) ? part : names.find((name) => fold(name) === fold(part));
  if (found === undefined) return undefined;
  return rest.length > 0 ? descend(join(folder, found), rest) : join(folder, found);
}
