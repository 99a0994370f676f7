import type { ImportNote } from '@batten/core/formats/report';
import type { Method, ParamsOf, ResultOf } from '@batten/core/service/protocol';
import type { FileRef, Host } from '../../host/host';
import type { CoreClient } from '../core-client';
import type { DocumentStore } from '../document-store';

/** The parts of the editor that opening and saving use. */
export interface FileSurroundings {
  host: Host;
  store: DocumentStore;
  core: Pick<CoreClient, 'call'>;
  longWork: { call<M extends Method>(label: string, method: M, params: ParamsOf<M>): Promise<ResultOf<M>> };
  dialogs: { ask(question: { title: string; detail: string; choices: string[] }): Promise<string | undefined> };
  notices: { info(text: string): void; fail(error: unknown): void };
}

/** Files that are not projects are the business of the Import command. */
export interface Importer {
  /** Adds models to the present document. */
  importFiles(files: FileRef[]): Promise<unknown>;
  /** What was skipped or repaired in reading a file. */
  showReport(fileName: string, notes: ImportNote[]): void;
}
