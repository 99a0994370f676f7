import type { RecoveryStore } from '../../host/host';
import type { FilePrompts } from './file-prompts';
import { DamagedJournal, replayJournal } from './journal-format';

export type RecoveredWork = ReturnType<typeof replayJournal> & { journalId: string };

/** Offers the work of windows that ended without saving, newest first, until the user takes some or has had enough. */
export async function offerRecovery(recovery: RecoveryStore, prompts: FilePrompts): Promise<RecoveredWork | undefined> {
  for (let journal; (journal = await recovery.claimAbandoned()); ) {
    const work = await readWork(recovery, journal.id, prompts);
    if (!work) continue;
    if (journal.resume) return work;
    const when = new Date(journal.time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
    const answer = await prompts.ask({
      title: 'Recover unsaved work?',
      detail: `"${work.origin.name}" has changes that were never saved. The last was made on ${when}.`,
      choices: ['Recover', 'Discard', 'Later'],
    });
    if (answer !== 'Discard') return answer === 'Recover' ? work : undefined;
    await recovery.discard(journal.id);
  }
  return undefined;
}

async function readWork(recovery: RecoveryStore, id: string, prompts: FilePrompts): Promise<RecoveredWork | undefined> {
  try {
    const entries = await recovery.read(id);
    // Its window may have saved and closed since the journal was listed.
    if (entries.length > 0) return { ...replayJournal(entries), journalId: id };
    await recovery.discard(id);
  } catch (error) {
    prompts.fail(error);
    if (error instanceof DamagedJournal) await recovery.discard(id);
  }
  return undefined;
}
