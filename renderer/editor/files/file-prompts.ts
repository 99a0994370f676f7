import type { ResultOf } from '@batten/core/service/protocol';
import type { FileRef } from '../../host/host';
import type { CallOptions } from '../core-client';

export interface Question<Choice extends string> {
  title: string;
  detail: string;
  /** The first is the default. */
  choices: Choice[];
}

/** What opening and saving need from the interface. */
export interface FilePrompts {
  /** Gives nothing if the question is dismissed. */
  ask<Choice extends string>(question: Question<Choice>): Promise<Choice | undefined>;
  notify(message: string): void;
  /** Shows the error, unless it is `Cancelled`. */
  fail(error: unknown): void;
  /** Shows progress and a way to cancel. */
  runTask<Result>(label: string, work: (options: CallOptions) => Promise<Result>): Promise<Result>;
  /** What was skipped or repaired in reading a file. */
  showReport(fileName: string, notes: ResultOf<'readFile'>['notes']): void;
  /** Adds models to the present document. */
  importFiles(files: FileRef[]): Promise<void>;
}
