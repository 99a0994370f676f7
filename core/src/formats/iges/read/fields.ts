import { checkLimit, LIMITS } from '../../../document/limits';
import { unlessRefused } from '../../../errors/model-error';
import { parseDecimal } from '../../text/decimal';

/** Undefined where the file leaves it to the default, and NaN where it cannot be read. A string is still in bytes. */
export type Field = number | string | undefined;

export interface Delimiters {
  field: string;
  record: string;
}

/** A control point has three coordinates, a weight and at most one knot. */
const MAX_FIELDS = 5 * LIMITS.controlPoints;
const STRING_START = / *(\d{1,9})[Hh]/y;
/** How far the end of a string with a wrong length is looked for. */
const MAX_SEARCH = 1000;

/** The global section begins by naming them, or by leaving them as a comma and a semicolon. */
export function delimitersOf(global: string): Delimiters {
  const [first, field = ','] = /^ *(?:1H(.))? *./i.exec(global) ?? [''];
  return { field, record: /^ *1H(.)/i.exec(global.slice(first.length))?.[1] ?? ';' };
}

/** The fields up to the record delimiter. `complete` is false if there is none. */
export function splitFields(text: string, delimiters: Delimiters): { fields: Field[]; complete: boolean } {
  const fields: Field[] = [];
  for (let at = 0; at < text.length;) {
    STRING_START.lastIndex = at;
    const match = STRING_START.exec(text);
    let end = at;
    if (match) {
      const start = at + match[0].length;
      end = endOfString(text, start, Number(match[1]), delimiters);
      fields.push(text.slice(start, end).trimEnd());
    } else {
      while (end < text.length && !isDelimiter(text[end], delimiters)) end++;
      fields.push(numberOf(text.slice(at, end)));
    }
    if (text[end] === delimiters.record) return { fields, complete: true };
    checkLimit(fields.length, MAX_FIELDS, 'parameters in one entity');
    at = end + 1;
  }
  return { fields, complete: false };
}

const isDelimiter = (character: string, { field, record }: Delimiters): boolean =>
  character === field || character === record;

function numberOf(word: string): number | undefined {
  if (word.trim() === '') return undefined;
  const plain = Number(word);
  if (Math.abs(plain) <= 1e100) return plain + 0;
  // Fortran leaves out the letter before an exponent of three digits.
  const spelled = word.replaceAll(' ', '').replace(/(?<=[\d.])(?=[+-]\d{3}$)/, 'e');
  return unlessRefused(() => parseDecimal(spelled)) ?? NaN;
}

/** The delimiter after a string. If the stated length leads to none, it is the first that another field follows. */
function endOfString(text: string, start: number, length: number, delimiters: Delimiters): number {
  let end = start + length;
  while (text[end] === ' ' && end < start + length + MAX_SEARCH) end++;
  const closes = (at: number): boolean => {
    if (!isDelimiter(text[at], delimiters)) return false;
    const rest = text.slice(at + 1, at + 160);
    if (text[at] === delimiters.record) return rest.trim() === '';
    const [number] = /^[ \d.+-]*(?:[DE][+-]?\d+ *)?/i.exec(rest) ?? [''];
    return /^ *\d+H/i.test(rest) || isDelimiter(rest[number.length], delimiters);
  };
  if (text[end] === delimiters.record || closes(end)) return end;
  const limit = Math.min(text.length, start + MAX_SEARCH);
  for (let at = start; at < limit; at++) if (closes(at)) return at;
  return isDelimiter(text[end], delimiters) ? end : text.length;
}
