import { checkLimit, LIMITS } from '../../document/limits';
import { isSkippable, LineError, type Report } from '../report';
import { parseDecimal } from '../text/decimal';
import type { Scanner } from '../text/scanner';

/**
 * Blanks or semicolons separate numbers where a line has them between numbers, and a comma is then
 * a decimal mark. Otherwise commas separate.
 */
function splitNumbers(text: string): string[] {
  const bare = text.replace(/"(.*?)"/g, (_, cell: string) => cell.replace(',', '.'));
  const separators =
    bare.includes(';') || /[^,\s]\s+[^,\s]/.test(bare) || /,\S.*,\s/.test(bare) ? /,?[\s;]+/ : /[\s,]+/;
  return bare.split(separators).filter((word) => word !== '' && word !== ',');
}

export interface Row {
  values: number[];
  line: number;
  /** The line is not all numbers. */
  fault?: LineError;
}

/** The lines of a patch file as numbers, with a look at those ahead. */
export class PatchRows {
  private readonly ahead: Row[] = [];
  private valueCount = 0;

  constructor(
    private readonly scanner: Scanner,
    private readonly report: Report,
  ) {}

  peek(skip = 0): Row | undefined {
    while (this.ahead.length <= skip && this.scanner.nextStatement()) {
      const row = this.readRow();
      if (row.fault || row.values.length > 0) this.ahead.push(row);
    }
    return this.ahead.at(skip);
  }

  next(): Row | undefined {
    this.peek();
    return this.ahead.shift();
  }

  /** So many numbers from whole lines. Lines that cannot be part of them end the run with an error. */
  take(count: number, width: number, what: string): number[] {
    const values: number[] = [];
    while (values.length < count) {
      const row = this.peek();
      if (!row) throw new LineError(`The file ends inside ${what}.`, this.scanner.line);
      if (row.fault) throw row.fault;
      if (row.values.length % width !== 0 || values.length + row.values.length > count) {
        const hint = row.values.length > width ? ' If it has decimal commas, separate its numbers by blanks.' : '';
        throw new LineError(`A line of ${row.values.length} numbers does not fit ${what}.${hint}`, row.line);
      }
      values.push(...row.values);
      this.next();
    }
    return values;
  }

  private readRow(): Row {
    const { line } = this.scanner;
    try {
      const words = splitNumbers(this.scanner.text());
      if (words.some((word) => /,\d/.test(word)))
        this.report.note('Commas inside numbers were read as decimal marks.', line);
      checkLimit((this.valueCount += words.length), 3 * LIMITS.controlPoints, 'numbers');
      return { values: words.map(parseDecimal), line };
    } catch (error) {
      if (!isSkippable(error)) throw error;
      return { values: [], line, fault: new LineError(error.message, line) };
    }
  }
}
