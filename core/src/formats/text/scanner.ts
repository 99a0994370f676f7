import { ModelError } from '../../errors/model-error';
import { LineError, quote, type Report } from '../report';
import type { Progress } from '../types';
import { parseDecimal, POWERS_OF_TEN, roundedQuotient } from './decimal';
import { decodeText, GUESSED_ENCODING } from './encoding';

const LF = 10;
const CR = 13;
const SPACE = 32;
const HASH = 35;
const PLUS = 43;
const COMMA = 44;
const MINUS = 45;
const DOT = 46;
const SLASH = 47;
const ZERO = 48;
const BACKSLASH = 92;
const E = 101;

const PROGRESS_STEP = 1 << 21;
const LONGEST_TEXT = 4096;

const isDigit = (byte: number): boolean => byte >= 48 && byte <= 57;

/**
 * Reads UTF-8 as statements of blank-separated words, without making a string for a number. A
 * statement ends with its line or at a `#`; a `\` at the end of a line carries it on.
 */
export class Scanner {
  /** Where the current statement starts. */
  line = 0;
  private position = 0;
  private currentLine = 1;
  private nextProgress = PROGRESS_STEP;
  private readonly end: number;
  private sawDecimalComma = false;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly report: Report,
    private readonly progress?: Progress,
  ) {
    this.end = bytes.length;
  }

  /** Runs a reader, and gives an error that escapes it the current line. */
  locate<T>(read: () => T): T {
    try {
      return read();
    } catch (error) {
      const unplaced = error instanceof ModelError && !(error instanceof LineError);
      throw unplaced ? new LineError(error.message, this.line) : error;
    }
  }

  /** Leaves the current statement and finds the next. Lines that hold only a comment go to `onComment`. */
  nextStatement(onComment?: (text: string) => void): boolean {
    if (this.line > 0) while (this.hasWord()) this.skipWord();
    for (let first = this.line === 0; this.position < this.end; first = false) {
      if (!first) this.passLineEnd();
      const found = this.hasWord();
      if (found || this.position < this.end) this.line = this.currentLine;
      if (this.position > this.nextProgress) this.reportProgress();
      if (found) return true;
      if (onComment && this.peek() === HASH) onComment(this.comment());
    }
    return false;
  }

  /** Moves to the next word of this statement, if there is one. */
  hasWord(): boolean {
    const { bytes, end } = this;
    while (this.position < end) {
      const byte = bytes[this.position];
      if (byte === SPACE) this.position++;
      else if (byte > HASH && byte < BACKSLASH) return true;
      else if (byte === LF || byte === CR || byte === HASH) return false;
      else if (byte === BACKSLASH) this.passBackslash();
      else {
        const blank = this.blankLength(this.position);
        if (blank === 0) return true;
        this.position += blank;
      }
    }
    return false;
  }

  /** The next word in lower case; empty at the end of the statement. */
  keyword(): string {
    if (!this.hasWord()) return '';
    const start = this.position;
    this.skipWord();
    const length = this.position - start;
    if (length > 24) return this.decode(start, this.position).toLowerCase();
    let word = '';
    for (let at = start; at < this.position; at++) {
      const byte = this.bytes[at];
      word += String.fromCharCode(byte >= 65 && byte <= 90 ? byte + 32 : byte);
    }
    return word;
  }

  skip(): void {
    if (this.hasWord()) this.skipWord();
  }

  /** Correctly rounded. Plain spellings of up to 19 digits are worked out here, the rest by `parseDecimal`. */
  number(): number {
    if (!this.hasWord()) throw new ModelError('A number is missing.');
    const { bytes, end } = this;
    let at = this.position;
    const negative = bytes[at] === MINUS;
    if (negative || bytes[at] === PLUS) at++;
    const start = at;
    let head = 0;
    let tail = 0;
    let tailDigits = 0;
    let point = -1;
    for (; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit < 0 || digit > 9) {
        if (point >= 0 || (bytes[at] !== DOT && !this.isDecimalComma(at))) break;
        point = at;
      } else if (head < 9e14) {
        head = head * 10 + digit;
      } else {
        tail = tail * 10 + digit;
        tailDigits++;
      }
    }
    if (at - start === (point < 0 ? 0 : 1)) return this.unusualNumber();
    let decimals = point < 0 ? 0 : at - point - 1;
    if (at + 2 < end && (bytes[at] | 32) === E) {
      const sign = bytes[++at];
      if (sign === MINUS || sign === PLUS) at++;
      if (!isDigit(bytes[at])) return this.unusualNumber();
      let exponent = 0;
      while (at < end && isDigit(bytes[at])) exponent = exponent * 10 + bytes[at++] - ZERO;
      decimals += sign === MINUS ? exponent : -exponent;
    }
    if ((at < end && bytes[at] > SPACE) || decimals > 22 || decimals < -22 || tailDigits > 4)
      return this.unusualNumber();
    let value;
    if (tailDigits === 0) value = decimals < 0 ? head * POWERS_OF_TEN[-decimals] : head / POWERS_OF_TEN[decimals];
    else value = decimals < 0 ? NaN : roundedQuotient(head, POWERS_OF_TEN[tailDigits], tail, POWERS_OF_TEN[decimals]);
    if (Number.isNaN(value)) return this.unusualNumber();
    if (point >= 0 && !this.sawDecimalComma && bytes[point] === COMMA) this.noteDecimalComma();
    this.position = at;
    return negative ? 0 - value : value;
  }

  /** All that are left in the statement. */
  numbers(most = 1_000_000): number[] {
    const values: number[] = [];
    while (this.hasWord()) {
      if (values.push(this.number()) > most) throw new ModelError(`The line has more than ${most} numbers.`);
    }
    return values;
  }

  /** Reads a whole number, which may be followed by a slash. */
  integer(): number {
    if (!this.hasWord()) throw new ModelError('A whole number is missing.');
    const { bytes, end } = this;
    let at = this.position;
    const negative = bytes[at] === MINUS;
    if (negative || bytes[at] === PLUS) at++;
    const start = at;
    let value = 0;
    while (at < end && isDigit(bytes[at])) value = value * 10 + bytes[at++] - ZERO;
    if (at === start || at - start > 9 || (at < end && bytes[at] > SPACE && bytes[at] !== SLASH)) {
      return this.unusualInteger();
    }
    this.position = at;
    return negative ? 0 - value : value;
  }

  /** Passes a slash that directly follows what was read. */
  slash(): boolean {
    if (this.peek() !== SLASH) return false;
    this.position++;
    return true;
  }

  /** Whether a whole number directly follows what was read. */
  atInteger(): boolean {
    const byte = this.peek();
    return byte > HASH && byte !== SLASH && byte !== BACKSLASH;
  }

  /** The rest of the statement. A `#` belongs to it inside a word or before a digit, as in "Material #25". */
  text(): string {
    const { bytes, end } = this;
    const pieces: string[] = [];
    for (let carriedOn = true; carriedOn;) {
      const start = this.position;
      let at = start;
      for (; at < end && bytes[at] !== LF && bytes[at] !== CR; at++) {
        if (bytes[at] === HASH && (at === start || bytes[at - 1] <= SPACE) && !isDigit(bytes[at + 1])) break;
      }
      const piece = this.decode(start, at)
        .replace(/\p{Cc}/gu, ' ')
        .trim();
      this.position = this.lineEnd(at);
      // After a byte above 127 it is the second half of a character in an East Asian code page.
      carriedOn = piece.endsWith('\\') && bytes[bytes.lastIndexOf(BACKSLASH, at) - 1] < 128 && pieces.length < 100;
      pieces.push(carriedOn ? piece.slice(0, -1).trim() : piece);
      if (carriedOn) this.passLineEnd();
    }
    return pieces.join(' ').trim();
  }

  private peek(): number {
    return this.position < this.end ? this.bytes[this.position] : LF;
  }

  private isDecimalComma(at: number): boolean {
    return this.bytes[at] === COMMA && isDigit(this.bytes[at + 1]);
  }

  private noteDecimalComma(): void {
    this.sawDecimalComma = true;
    this.report.note('Commas inside numbers were read as decimal marks, from here on.', this.line);
  }

  private unusualNumber(): number {
    const start = this.position;
    this.skipWord();
    // Old Windows programs print 1.#QNAN and 1.#INF, which is no comment.
    if (this.peek() === HASH && this.bytes[this.position - 1] === DOT) this.skipWord();
    const word = this.decode(start, this.position);
    const value = parseDecimal(word);
    if (!this.sawDecimalComma && /,\d/.test(word)) this.noteDecimalComma();
    return value;
  }

  private unusualInteger(): number {
    const start = this.position;
    this.skipWord();
    const word = this.decode(start, this.position);
    if (/^[+-]?\d{1,9}([.,]0*|;)?$/.test(word)) return parseInt(word, 10) + 0;
    throw new ModelError(`${quote(word)} is not a whole number of up to nine digits.`);
  }

  /** Control characters, no-break spaces, and the byte-order marks that joining files leaves behind. */
  private blankLength(at: number): number {
    const { bytes } = this;
    const byte = bytes[at];
    if (byte < 128) return byte <= SPACE ? 1 : 0;
    if (byte === 0xc2) return bytes[at + 1] === 0xa0 ? 2 : 0;
    if (byte === 0xa0) return at === 0 || bytes[at - 1] < 128 ? 1 : 0;
    const code = (byte << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
    return code === 0xefbbbf || code === 0xe38080 || code === 0xe280af || (code >= 0xe28080 && code <= 0xe2808b)
      ? 3
      : 0;
  }

  private skipWord(): void {
    const { bytes, end } = this;
    let at = this.position + 1;
    while (at < end && bytes[at] !== HASH && bytes[at] !== BACKSLASH && this.blankLength(at) === 0) at++;
    this.position = at;
  }

  /** Carries the statement on if only blanks or a comment follow; in the middle of a line it is a blank. */
  private passBackslash(): void {
    this.position++;
    while (this.peek() <= SPACE && this.peek() !== LF && this.peek() !== CR) this.position++;
    if (this.peek() === LF || this.peek() === CR || this.peek() === HASH) this.passLineEnd();
  }

  private lineEnd(from: number): number {
    const { bytes, end } = this;
    let at = from;
    while (at < end && bytes[at] !== LF && bytes[at] !== CR) at++;
    return at;
  }

  /** CR CR LF, which converting line ends twice leaves, is one line end. */
  private passLineEnd(): void {
    const { bytes, end } = this;
    let at = this.lineEnd(this.position);
    if (at < end && bytes[at] === CR) {
      if (bytes[at + 1] === LF) at++;
      else if (bytes[at + 1] === CR && bytes[at + 2] === LF) at += 2;
    }
    this.position = Math.min(at + 1, end);
    this.currentLine++;
  }

  /** Comments that mean something are ASCII, so no decoder is needed. */
  private comment(): string {
    const start = this.position + 1;
    const end = Math.min(this.lineEnd(start), start + LONGEST_TEXT);
    return String.fromCharCode(...this.bytes.subarray(start, end)).trim();
  }

  private decode(start: number, end: number): string {
    const bytes = this.bytes.subarray(start, Math.min(end, start + LONGEST_TEXT));
    return decodeText(bytes, () => this.report.note(GUESSED_ENCODING, this.line));
  }

  private reportProgress(): void {
    this.nextProgress = this.position + PROGRESS_STEP;
    this.progress?.(this.position / this.end, 'Reading');
  }
}
