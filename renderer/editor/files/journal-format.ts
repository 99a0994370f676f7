import { FORMAT_VERSION, migrate } from '@batten/core/document/migrations';
import { applyPatches } from '@batten/core/document/patches';
import type { ModelDocument } from '@batten/core/document/types';
import { ModelError } from '@batten/core/errors/model-error';
import type { Patch } from 'immer';
import type { FileRef, JournalEntry } from '../../host/host';
import { graduallyJoined, jsonTokens } from './gradual-json';

const JOURNAL_VERSION = 1;

/** Where a document belongs. */
export interface ProjectOrigin {
  name: string;
  file?: FileRef;
  /** The file's stamp when it was last read or written. */
  stamp?: string;
}

interface Header {
  journal: number;
  format: number;
  origin: ProjectOrigin;
  document: ModelDocument;
}

export class DamagedJournal extends ModelError {}

/** A journal is this entry, then one entry of patches for each edit. */
export function snapshotEntry(origin: ProjectOrigin, document: ModelDocument): Promise<JournalEntry> {
  return graduallyJoined(
    jsonTokens({ journal: JOURNAL_VERSION, format: FORMAT_VERSION, origin, document } satisfies Header),
  );
}

const holdsWholeObject = ({ path }: Patch): boolean => path.length <= 2;

export async function editEntry(patches: Patch[]): Promise<JournalEntry> {
  return patches.some(holdsWholeObject) ? graduallyJoined(patchTokens(patches)) : JSON.stringify(patches);
}

function* patchTokens(patches: Patch[]): Generator<string> {
  for (const [index, patch] of patches.entries()) {
    yield index === 0 ? '[' : ',';
    yield* holdsWholeObject(patch) ? jsonTokens(patch) : [JSON.stringify(patch)];
  }
  yield ']';
}

/**
 * Stops at the first entry that is torn or does not fit, since later ones build on it. The document may lack topology,
 * which the core's `completeDocument` adds.
 */
export function replayJournal([first, ...edits]: string[]): { origin: ProjectOrigin; document: ModelDocument } {
  const header = readHeader(first);
  let { document } = header;
  for (const entry of edits) {
    try {
      document = applyPatches(document, JSON.parse(entry) as Patch[]);
    } catch {
      break;
    }
  }
  return { origin: header.origin, document: migrate(document, header.format) as ModelDocument };
}

function readHeader(entry: string | undefined): Header {
  let header: Partial<Header> | null = null;
  try {
    header = JSON.parse(entry ?? '') as Partial<Header> | null;
  } catch {
    // Refused below, like any other header that says nothing.
  }
  if (Number(header?.journal) > JOURNAL_VERSION || Number(header?.format) > FORMAT_VERSION) {
    throw new ModelError('There is unsaved work from a newer Batten. It is kept for that version to recover.');
  }
  if (!header?.journal || !header.format || !header.origin?.name || !header.document?.objects) {
    throw new DamagedJournal('Unsaved work was found, but its journal is damaged and cannot be recovered.');
  }
  return header as Header;
}
