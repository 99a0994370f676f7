import { ModelError } from '../../../errors/model-error';
import { LineError } from '../../report';
import { foreignContent } from '../../text/foreign-content';
import { COLUMNS } from '../entity-types';

/** One line of a file. */
export interface FileRecord {
  section: string;
  /** Its number within the section, if it has one. */
  sequence?: number;
  /** What stands before the section's letter, with one character for each byte. */
  data: string;
  line: number;
}

const [TAB, LINE_FEED, RETURN, BLANK] = [9, 10, 13, 32];
/** Leaves room for 72 characters of four bytes, and for padding. */
const MAX_LINE = 512;
const TAIL = /([SGDPT]) *(\d{0,7})$/;

/** The lines up to the terminate section. A last line that is cut short is left out. */
export function* recordsOf(bytes: Uint8Array): Generator<FileRecord> {
  const isBreak = (byte: number): boolean => byte === LINE_FEED || byte === RETURN;
  // Files from tape have records of 80 bytes and no line ends.
  const isUnbroken = !bytes.subarray(0, 3 * COLUMNS.line).some(isBreak) && bytes.length > 3 * COLUMNS.line;
  let found = false;
  for (let start = 0, line = 1; start < bytes.length; line++) {
    const limit = Math.min(bytes.length, start + (isUnbroken ? COLUMNS.line : MAX_LINE));
    let end = start;
    while (end < limit && !isBreak(bytes[end])) end++;
    let last = end;
    while (last > start && bytes[last - 1] <= BLANK) last--;
    if (last > start) {
      const text = textOf(bytes.subarray(start, last));
      const record = splitRecord(text, line);
      if (!record && !found) throw notIges(bytes, text);
      if (!record && end === bytes.length) return;
      if (!record) throw new LineError('This line has no section letter in column 73, so the file is damaged.', line);
      found = true;
      yield record;
      if (record.section === 'T') return;
    }
    start = end + (bytes[end] === RETURN && bytes[end + 1] === LINE_FEED ? 2 : isBreak(bytes[end]) ? 1 : 0);
  }
}

/** Tabs stand for the blanks up to the next field. */
function textOf(bytes: Uint8Array): string {
  const text = String.fromCharCode.apply(null, bytes as unknown as number[]);
  if (!bytes.includes(TAB)) return text;
  return text.split('\t').reduce((done, next) => done.padEnd(8 * Math.floor(done.length / 8) + 8) + next);
}

/** The letter is looked for from the end, because recoding a name moves it, and so does trimming a line. */
function splitRecord(text: string, line: number): FileRecord | undefined {
  const from = Math.max(0, text.length - 16);
  const match = TAIL.exec(text.slice(from));
  if (!match) return undefined;
  const data = text.slice(0, from + match.index);
  // Without its number, only the column tells a section's letter from any other.
  if (match[2] === '' ? data.length !== COLUMNS.data : match[0].length !== 8 && data.length !== COLUMNS.data) {
    return undefined;
  }
  return { section: match[1], sequence: match[2] ? Number(match[2]) : undefined, data, line };
}

function notIges(bytes: Uint8Array, firstLine: string): ModelError {
  const foreign = foreignContent(bytes);
  if (foreign) return new ModelError(`The file holds no model: it is ${foreign}.`);
  const form = { B: 'binary', C: 'compressed' }[firstLine.charAt(COLUMNS.data)];
  if (form) return new ModelError(`This is the ${form} form of IGES. Export it as plain text.`);
  return new ModelError('This is not an IGES file: its first line has no section letter in column 73.');
}
