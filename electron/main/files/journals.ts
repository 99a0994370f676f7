import { diskError } from '@batten/core/disk/disk-error';
import { writeAtomically } from '@batten/core/disk/write-atomically';
import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { constants, mkdir, open, readFile, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { AbandonedJournal, RecoveryStore } from '../../../renderer/host/host';
import { WriteQueue } from './pending-writes';

const ENDING = '.jsonl';

/** One file per page, one line per entry. Only one Batten runs at a time, so who holds which is known in memory. */
export class JournalFolder {
  readonly holders = new Map<string, PageJournal>();
  readonly queue = new WriteQueue();

  constructor(readonly path: string) {}

  /** Newest first. */
  abandoned(): AbandonedJournal[] {
    return (existsSync(this.path) ? readdirSync(this.path) : [])
      .filter((name) => name.endsWith(ENDING))
      .map((name) => basename(name, ENDING))
      .filter((id) => !this.holders.has(id))
      .map((id) => ({ id, time: statSync(this.fileOf(id), { throwIfNoEntry: false })?.mtimeMs ?? 0 }))
      .sort((a, b) => b.time - a.time);
  }

  fileOf(id: string): string {
    return join(this.path, id + ENDING);
  }
}

/** One page's journal, and its claims on those that were abandoned. */
export class PageJournal implements RecoveryStore {
  readonly id = randomUUID();
  private inherited?: AbandonedJournal;

  constructor(private readonly folder: JournalFolder) {
    folder.holders.set(this.id, this);
  }

  begin(entries: string[]): Promise<void> {
    return this.withFile(this.id, async (path) => {
      await mkdir(this.folder.path, { recursive: true, mode: 0o700 });
      await writeAtomically(path, asLines(entries));
    });
  }

  append(entries: string[]): Promise<void> {
    return this.withFile(this.id, async (path) => {
      // Edits are worthless without their snapshot, so a file that has vanished is not created again.
      const file = await open(path, constants.O_WRONLY | constants.O_APPEND);
      try {
        await file.appendFile(asLines(entries));
        await file.datasync();
      } finally {
        await file.close();
      }
    });
  }

  clear(): Promise<void> {
    return this.discard(this.id);
  }

  claimAbandoned(): Promise<AbandonedJournal | undefined> {
    return this.folder.queue.add(() => {
      const { inherited } = this;
      this.inherited = undefined;
      if (inherited && existsSync(this.folder.fileOf(inherited.id))) return Promise.resolve(inherited);
      const journal = this.folder.abandoned().at(0);
      if (journal) this.folder.holders.set(journal.id, this);
      return Promise.resolve(journal);
    });
  }

  read(id: string): Promise<string[]> {
    return this.withFile(id, async (path) => (await readFile(path, 'utf8')).split('\n').filter(Boolean), 'read');
  }

  discard(id: string): Promise<void> {
    return this.withFile(id, (path) => rm(path, { force: true }));
  }

  /** Takes over from the page that this one replaces in its window. */
  succeed(previous: PageJournal, { resume }: { resume: boolean }): void {
    previous.release();
    this.folder.holders.set(previous.id, this);
    this.inherited = { id: previous.id, time: Date.now(), resume };
  }

  /** The page is gone, so whatever it held is offered to the next. */
  release(): void {
    for (const [id, holder] of this.folder.holders) if (holder === this) this.folder.holders.delete(id);
  }

  private async withFile<Result>(
    id: string,
    work: (path: string) => Promise<Result>,
    verb: 'read' | 'write' = 'write',
  ): Promise<Result> {
    if (this.folder.holders.get(id) !== this) throw new Error('That journal belongs to another window.');
    try {
      return await this.folder.queue.add(() => work(this.folder.fileOf(id)));
    } catch (error) {
      throw diskError(error, verb, 'the recovery journal');
    }
  }
}

function asLines(entries: string[]): string {
  return entries.map((entry) => `${entry}\n`).join('');
}
