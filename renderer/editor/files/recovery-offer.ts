import type { FileSurroundings } from './file-surroundings';
import { DamagedJournal, replayJournal } from './journal-format';

export type RecoveredWork = ReturnType<typeof replayJournal> & { journalId: string };

/** Offers the work of windows that ended without saving, newest first, until the user takes some or has had enough. */
export async function offerRecovery(editor: FileSurroundings): Promise<RecoveredWork | undefined> {
  const { recovery } = editor.host;
  for (let journal; (journal = await recovery.claimAbandoned());) {
    const work = await readWork(editor, journal.id);
    if (!work) continue;
    if (journal.resume) return work;
    const when = new Date(journal.time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
    const answer = await editor.dialogs.ask({
      title: 'Recover unsaved work?',
      detail: `"${work.origin.name}" has changes that were never saved. The last was made on ${when}.`,
      choices: ['Recover', 'Discard', 'Later'],
    });
    if (answer !== 'Discard') return answer === 'Recover' ? work : undefined;
    await recovery.discard(journal.id);
  }
  return undefined;
}

async function readWork(
  { host: { recovery }, notices }: FileSurroundings,
  id: string,
): Promise<RecoveredWork | undefined> {
  try {
    const entries = await recovery.read(id);
    // Its window may have saved and closed since the journal was listed.
    if (entries.length > 0) return { ...replayJournal(entries), journalId: id };
    await recovery.discard(id);
  } catch (error) {
    notices.fail(error);
    if (error instanceof DamagedJournal) await recovery.discard(id);
  }
  return undefined;
}
