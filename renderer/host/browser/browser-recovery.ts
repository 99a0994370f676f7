import type { AbandonedJournal, RecoveryStore } from '../host';
import { transact } from './database';

/** After a reload, the old page's locks take a moment to come free. */
const LOCK_WAIT_MS = 700;

/** Journals in IndexedDB. A tab holds a lock on its own, which the browser frees however the tab ends. */
export class BrowserRecovery implements RecoveryStore {
  private readonly id = crypto.randomUUID();
  private readonly locked = holdLock(this.id);
  private length = 0;

  begin(entries: string[]): Promise<void> {
    return this.write(entries, true);
  }

  append(entries: string[]): Promise<void> {
    return this.write(entries, false);
  }

  clear(): Promise<void> {
    return this.discard(this.id);
  }

  async claimAbandoned(): Promise<AbandonedJournal | undefined> {
    const all = await transact<AbandonedJournal[]>('readonly', ({ journals }) => journals.getAll());
    for (const journal of all.sort((a, b) => b.time - a.time)) {
      if (await holdLock(journal.id, AbortSignal.timeout(LOCK_WAIT_MS))) return journal;
    }
    return undefined;
  }

  read(id: string): Promise<string[]> {
    return transact<string[]>('readonly', ({ entries }) => entries.getAll(entriesOf(id)));
  }

  discard(id: string): Promise<void> {
    return transact('readwrite', ({ journals, entries }) => {
      journals.delete(id);
      entries.delete(entriesOf(id));
    });
  }

  private async write(added: string[], replace: boolean): Promise<void> {
    await this.locked;
    await transact('readwrite', ({ journals, entries }) => {
      if (replace) entries.delete(entriesOf(this.id));
      for (const entry of added) entries.put(entry, [this.id, this.length++]);
      journals.put({ id: this.id, time: Date.now() } satisfies AbandonedJournal, this.id);
    });
  }
}

function entriesOf(id: string): IDBKeyRange {
  return IDBKeyRange.bound([id, 0], [id, Infinity]);
}

/** Takes a lock for the life of the page, and says whether it could. */
function holdLock(id: string, signal?: AbortSignal): Promise<boolean> {
  return new Promise((resolve) => {
    navigator.locks
      .request(`journal-${id}`, { signal }, () => new Promise(() => resolve(true)))
      .catch(() => resolve(false));
  });
}
