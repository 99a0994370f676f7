import type { ImportNote } from '@batten/core/formats/report';
import { memoize } from '@batten/core/math/memoize';
import type { Editor } from '../../editor/editor';
import { plural } from '../../editor/selection/describe';
import { createState } from '../../editor/workspace';

export interface FileReport {
  name: string;
  notes: ImportNote[];
}

export const REPORT_COMMAND = 'file.importReport';

/** Of the files that were last opened or imported. */
export const latestReports = memoize((_editor: Editor) => createState<FileReport[]>([]));

/** The report opens by itself only if part of a file could not be read. */
export function announceReports(editor: Editor, reports: FileReport[]): void {
  latestReports(editor).set(reports);
  const notes = reports.flatMap(({ name, notes: own }) => own.map((note) => ({ name, ...note })));
  if (notes.some(({ skipped }) => skipped)) return editor.commands.run(REPORT_COMMAND);
  if (notes.length === 0) return;
  const more = notes.length > 1 ? ` File › Import Report has ${plural(notes.length - 1, 'more note')}.` : '';
  editor.notices.warn(`${notes[0].name}: ${notes[0].message}${more}`);
}
