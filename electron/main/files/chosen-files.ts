import { fileStamp, findCompanion, readUserFile } from '@batten/core/disk/user-files';
import { writeAtomically } from '@batten/core/disk/write-atomically';
import { fileTypeOf } from '@batten/core/document/file-types';
import { app } from 'electron';
import { basename, dirname, join } from 'node:path';
import { z } from 'zod';
import type { FileRef, NamedBytes } from '../../../renderer/host/host';
import { WriteQueue } from './pending-writes';
import { StoredValue } from './stored-value';

const RECENT_COUNT = 10;

/** The page's only way to the disk. It reaches the files that the user chose, and no others. */
export class ChosenFiles {
  private readonly readable = new Set<string>();
  private readonly writable = new Set<string>();
  private readonly recentPaths = new StoredValue('recent-files', z.array(z.string()));

  /** Of the files that the user opens, only a project may be written back without a dialog. */
  admit(path: string, { toWrite = fileTypeOf(path) === 'batten' } = {}): FileRef {
    this.readable.add(path);
    if (toWrite) this.writable.add(path);
    return { id: path, name: basename(path), folder: dirname(path) };
  }

  has(path: string): boolean {
    return this.readable.has(path);
  }

  read(path: string): Promise<Uint8Array> {
    return readUserFile(check(this.readable, path));
  }

  async readCompanion(path: string, name: string): Promise<Uint8Array | undefined> {
    const companion = await findCompanion(check(this.readable, path), name);
    return companion === undefined ? undefined : readUserFile(companion);
  }

  write(path: string, bytes: Uint8Array, companions: NamedBytes[]): Promise<void> {
    check(this.writable, path);
    return new WriteQueue().add(async () => {
      // The model comes last, so that a failure leaves the old one untouched.
      for (const companion of companions) await writeAtomically(join(dirname(path), companion.name), companion.bytes);
      await writeAtomically(path, bytes);
    });
  }

  async stamp(path: string): Promise<string | undefined> {
    return this.has(path) ? fileStamp(path) : undefined;
  }

  recent(): FileRef[] {
    return (this.recentPaths.get() ?? []).map((path) => this.admit(path));
  }

  addRecent(path: string): void {
    const paths = new Set([check(this.readable, path), ...(this.recentPaths.get() ?? [])]);
    this.recentPaths.set([...paths].slice(0, RECENT_COUNT));
    if (process.platform !== 'linux') app.addRecentDocument(path);
  }

  clearRecent(): void {
    this.recentPaths.set([]);
    if (process.platform !== 'linux') app.clearRecentDocuments();
  }
}

function check(allowed: Set<string>, path: string): string {
  if (!allowed.has(path)) throw new Error(`Batten has no access to ${basename(path)}. Choose it in a dialog first.`);
  return path;
}
