import { checkLimit } from '../../../document/limits';
import { singleLine } from '../../text/names';
import { concatenateBytes, TextOutput } from '../../text/text-output';
import { COLUMNS } from '../entity-types';

/** Lines are numbered with seven digits. */
const MAX_LINES = 9_999_999;
const MAX_NAME = 240;

/** A whole number or a pointer as it is, and anything else as `real` or `hollerith` spells it. */
export type Parameter = number | string;

export interface Directory {
  form?: number;
  level?: number;
  /** The entity that defines it. */
  color?: number;
  blanked?: boolean;
  /** It is only a part of another entity. */
  dependent?: boolean;
  /** 2 for a definition, and 5 for a curve in a surface's parameters. */
  use?: number;
}

const encoder = new TextEncoder();
const byteLength = (text: string): number => (/\P{ASCII}/u.test(text) ? encoder.encode(text).length : text.length);

/**
 * Lengths and columns count the bytes of UTF-8. A line must not end within a character, so a name that is not ASCII
 * is cut to what one line holds.
 */
export function hollerith(name: string): string {
  const characters = [...singleLine(name)].slice(0, MAX_NAME);
  const isTooLong = (text: string): boolean => byteLength(text) > Math.max(text.length, COLUMNS.parameters - 4);
  while (isTooLong(characters.join(''))) characters.pop();
  const text = characters.join('');
  return text === '' ? '' : `${byteLength(text)}H${text}`;
}

/** Only a string that is longer than a line runs on to the next. */
function wrap(parameters: Parameter[], width: number): string[] {
  const lines: string[] = [];
  let [line, used] = ['', 0];
  parameters.forEach((parameter, i) => {
    let word = `${parameter}${i === parameters.length - 1 ? ';' : ','}`;
    if (used > 0 && used + byteLength(word) > width) {
      lines.push(line + ' '.repeat(width - used));
      [line, used] = ['', 0];
    }
    for (; word.length > width; word = word.slice(width)) lines.push(word.slice(0, width));
    line += word;
    used += byteLength(word);
  });
  return [...lines, line + ' '.repeat(width - used)];
}

const field = (value: Parameter, width: number = COLUMNS.field): string => String(value).padStart(width);

class Section {
  readonly output = new TextOutput();
  count = 0;

  constructor(readonly letter: string) {}

  add(data: string): void {
    checkLimit(++this.count, MAX_LINES, 'lines in a section of an IGES file');
    this.output.line(`${data}${this.letter}${field(this.count, 7)}`);
  }
}

/** Collects entities, and lays them out in the sections of a file. */
export class IgesOutput {
  private readonly directory = new Section('D');
  private readonly parameters = new Section('P');

  /** Returns the pointer to the entity. */
  add(type: number, parameters: Parameter[], entry: Directory = {}): number {
    const { form = 0, level = 0, color = 0, blanked = false, dependent = false, use = 0 } = entry;
    const [id, first] = [this.directory.count + 1, this.parameters.count + 1];
    const lines = wrap([type, ...parameters], COLUMNS.parameters);
    for (const line of lines) this.parameters.add(line + field(id));
    const status = `0${Number(blanked)}0${Number(dependent)}0${use}00`;
    const rows = [
      [type, first, 0, 0, level, 0, 0, 0, status],
      [type, 0, -color, lines.length, form, '', '', '', 0],
    ];
    for (const row of rows) this.directory.add(row.map((value) => field(value)).join(''));
    return id;
  }

  bytes(description: string, global: Parameter[]): Uint8Array {
    const [start, header, end] = ['S', 'G', 'T'].map((letter) => new Section(letter));
    start.add(description.padEnd(COLUMNS.data));
    for (const line of wrap(global, COLUMNS.data)) header.add(line);
    const sections = [start, header, this.directory, this.parameters];
    const counts = sections.map(({ letter, count }) => letter + field(count, 7));
    end.add(counts.join('').padEnd(COLUMNS.data));
    return concatenateBytes([...sections, end].map(({ output }) => output.bytes()));
  }
}
