import { checkLimit, LimitError, LIMITS } from '../document/limits';
import { ModelError } from '../errors/model-error';
import { listNames, quote } from '../errors/quote';

/** Something that a reader skipped, repaired or assumed. */
export interface ImportNote {
  message: string;
  /** The first lines on which it happened; none where it concerns the whole file. */
  lines: number[];
  count: number;
  /** Part of the file could not be read, as against being repaired or of no use to Batten. */
  skipped?: boolean;
}

/** A fault at a known line of a file. */
export class LineError extends ModelError {
  constructor(
    message: string,
    readonly line: number,
  ) {
    super(message);
  }
}

/** A fault in one part of a file. Limits and programming errors end the reading instead. */
export const isSkippable = (error: unknown): error is ModelError =>
  error instanceof ModelError && !(error instanceof LimitError);

/** What `read` gives, or the fault in that part of the file. */
export function attempt<T>(read: () => T): T | ModelError {
  try {
    return read();
  } catch (error) {
    if (isSkippable(error)) return error;
    throw error;
  }
}

const LINES_KEPT = 100;

export class Report {
  private readonly byMessage = new Map<string, ImportNote>();
  private unreadable = 0;
  /** Explains a file that turns out to hold nothing usable. */
  firstFault?: ModelError;

  note(message: string, line?: number, skipped = false): void {
    const note = this.byMessage.get(message) ?? { message, lines: [], count: 0, ...(skipped && { skipped }) };
    if (note.count++ === 0) this.byMessage.set(message, note);
    if (line !== undefined && note.lines.length < LINES_KEPT && note.lines.at(-1) !== line) note.lines.push(line);
  }

  /** Lists the error as the reason why `what` was skipped, or throws it on if it is not of that kind. */
  skip(what: string, error: unknown, line?: number): void {
    if (!isSkippable(error)) throw error;
    const fault = error instanceof LineError || line === undefined ? error : new LineError(error.message, line);
    this.firstFault ??= fault;
    this.note(`Skipped ${what}. ${fault.message}`, fault instanceof LineError ? fault.line : undefined, true);
    checkLimit(++this.unreadable, LIMITS.unreadableStatements, 'unreadable statements');
  }

  /** In the order of the file, with notes on the whole file last. */
  get notes(): ImportNote[] {
    const place = ({ lines }: ImportNote): number => lines[0] ?? Number.MAX_SAFE_INTEGER;
    return [...this.byMessage.values()].sort((a, b) => place(a) - place(b));
  }
}

export function describeNote({ message, lines, count }: ImportNote, fileName: string): string {
  if (lines.length === 0) return `${fileName}${count > 1 ? ` (${count} times)` : ''}: ${message}`;
  const shown = lines.slice(0, 10);
  const more = count > shown.length && lines.length > 1 ? ` (${count} times in all)` : '';
  return `${fileName}, line${shown.length > 1 ? 's' : ''} ${shown.join(', ')}${more}: ${message}`;
}

export { listNames, quote };
