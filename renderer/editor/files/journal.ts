import type { Patch } from 'immer';
import type { JournalEntry, RecoveryStore } from '../../host/host';
import type { DocumentStore } from '../document-store';
import { editEntry, snapshotEntry, type ProjectOrigin } from './journal-format';

/** Edits give way to a new snapshot once they are longer than both this and twice the snapshot. */
const COMPACT_AFTER_CHARACTERS = 4_000_000;
const RETRY_MS = 3000;

const lengthOf = (entry: JournalEntry): number => [entry].flat().reduce((sum, { length }) => sum + length, 0);

/** Keeps the window's recovery journal equal to the committed document for as long as that is unsaved. */
export class Journal {
  /** Edits not yet written; absent when the journal must start over. */
  private waiting?: Patch[][];
  private room = 0;
  private failing = false;
  private retry?: ReturnType<typeof setTimeout>;
  private queue = Promise.resolve(true);

  constructor(
    private readonly store: DocumentStore,
    private readonly recovery: RecoveryStore,
    private readonly origin: () => ProjectOrigin,
    private readonly onFailure: (error: unknown) => void,
  ) {
    store.committedChanged.on(({ patches }) => {
      if (patches) this.waiting?.push(patches);
      else this.waiting = undefined;
      void this.flush();
    });
  }

  /** For when the document was saved or belongs somewhere else. Says whether the journal is now current. */
  startOver(): Promise<boolean> {
    this.waiting = undefined;
    return this.flush();
  }

  /** Says whether all edits so far are safe. */
  flush(): Promise<boolean> {
    return (this.queue = this.queue.then(async () => {
      try {
        await this.write();
        this.failing = false;
      } catch (error) {
        this.waiting = undefined;
        if (!this.failing) this.onFailure(error);
        this.failing = true;
        this.retryLater();
      }
      return !this.failing;
    }));
  }

  private retryLater(): void {
    clearTimeout(this.retry);
    this.retry = setTimeout(() => void this.flush(), RETRY_MS);
  }

  private async write(): Promise<void> {
    if (!this.store.dirty()) {
      this.waiting = undefined;
      return this.recovery.clear();
    }
    if (!this.waiting || this.room < 0) {
      // Edits that are made while the snapshot is being written out follow it.
      this.waiting = [];
      const snapshot = await snapshotEntry(this.origin(), this.store.committed());
      this.room = Math.max(COMPACT_AFTER_CHARACTERS, 2 * lengthOf(snapshot));
      return this.recovery.begin([snapshot]);
    }
    const entries: JournalEntry[] = [];
    for (const patches of this.waiting.splice(0)) entries.push(await editEntry(patches));
    for (const entry of entries) this.room -= lengthOf(entry);
    if (entries.length > 0) await this.recovery.append(entries);
  }
}
