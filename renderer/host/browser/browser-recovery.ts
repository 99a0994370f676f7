import type { AbandonedJournal, JournalEntry, RecoveryStore } from '../host';
import { transact } from './database';

/** After a reload, the old page's locks take a moment to come free. */
const LOCK_WAIT_MS = 700;

/** An entry, or more of the one before. The browser compresses a row on this thread, so each piece gets a task. */
type Row = string | { more: string };

/** Journals in IndexedDB. A tab holds a lock on its own, which the browser frees however the tab ends. */
export class BrowserRecovery implements RecoveryStore {
  private readonly id = crypto.randomUUID();
  private readonly locked = holdLock(this.id);
  private length = 0;

  begin(entries: JournalEntry[]): Promise<void> {
    return this.write(entries, true);
  }

  append(entries: JournalEntry[]): Promise<void> {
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

  async read(id: string): Promise<string[]> {
    const whole: string[] = [];
    for (const row of await transact<Row[]>('readonly', ({ entries }) => entries.getAll(entriesOf(id)))) {
      if (typeof row === 'string') whole.push(row);
      else whole[whole.length - 1] += row.more;
    }
    return whole;
  }

  discard(id: string): Promise<void> {
    return transact('readwrite', ({ journals, entries }) => {
      journals.delete(id);
      entries.delete(entriesOf(id));
    });
  }

  private async write(added: JournalEntry[], replace: boolean): Promise<void> {
    await this.locked;
    const rows = added.flatMap(rowsOf);
    const continues = rows.length > added.length;
    await transact(
      'readwrite',
      ({ journals, entries }) => {
        const put = (row: Row): IDBRequest => entries.put(row, [this.id, this.length++]);
        const putFrom = (index: number): void => {
          if (index < rows.length) put(rows[index]).onsuccess = () => putFrom(index + 1);
        };
        if (replace) entries.delete(entriesOf(this.id));
        if (continues) putFrom(0);
        else rows.forEach(put);
        journals.put({ id: this.id, time: Date.now() } satisfies AbandonedJournal, this.id);
      },
      { continues },
    );
  }
}

const rowsOf = (entry: JournalEntry): Row[] => [entry].flat().map((piece, i) => (i === 0 ? piece : { more: piece }));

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
