import { ModelError } from '../../errors/model-error';
import type { Vec3 } from '../../math/vec3';
import { LineError, quote } from '../report';
import { parseDecimal } from '../text/decimal';
import { decodeDeclared, GUESSED_ENCODING } from '../text/encoding';
import { foreignContent } from '../text/foreign-content';
import { lineStarts } from '../text/line-starts';
import { singleLine } from '../text/names';
import type { ReadContext } from '../types';

/** An entity or a table entry: the group codes and values from one code 0 to the next. */
export class DxfRecord {
  readonly codes: number[] = [];
  readonly values: string[] = [];
  /** The vertices of a polyline, or the entities of a block. */
  readonly members: DxfRecord[] = [];

  constructor(
    readonly type: string,
    readonly line: number,
  ) {}

  has(code: number): boolean {
    return this.codes.includes(code);
  }

  /** Files before 2007 spell what their code page lacks as `\U+00E9`. */
  text(code: number, from = 0): string {
    const value = this.values[this.codes.indexOf(code, from)] ?? '';
    return singleLine(value.replace(/\\U\+([\da-f]{4})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))));
  }

  /** Without a fallback, the number must be there. */
  number(code: number, fallback?: number): number {
    const at = this.codes.indexOf(code);
    if (at >= 0) return parseDecimal(this.values[at]);
    if (fallback === undefined) throw new ModelError(`It lacks group code ${code}.`);
    return fallback;
  }

  numbers(code: number): number[] {
    return this.values.filter((_, at) => this.codes[at] === code).map(parseDecimal);
  }

  point(code: number, fallback?: Vec3): Vec3 {
    return [
      this.number(code, fallback?.[0]),
      this.number(code + 10, fallback?.[1]),
      this.number(code + 20, fallback?.[2] ?? 0),
    ];
  }

  /** Every point of a list, each with the value of code `extra` that follows it, if any. */
  points(code: number, extra?: number): { point: Vec3; extra?: number }[] {
    const found: { point: Vec3; extra?: number }[] = [];
    this.codes.forEach((each, at) => {
      if (each === code) found.push({ point: [parseDecimal(this.values[at]), NaN, 0] });
      const last = found.at(-1);
      if (!last) return;
      if (each === code + 10 || each === code + 20) last.point[(each - code) / 10] = parseDecimal(this.values[at]);
      else if (each === extra) last.extra = parseDecimal(this.values[at]);
    });
    if (found.some(({ point }) => Number.isNaN(point[1]))) throw new ModelError('One of its points has no y.');
    return found;
  }
}

export interface DxfFile {
  header?: DxfRecord;
  /** Both by their names in capitals, since DXF ignores case. */
  layers: Map<string, DxfRecord>;
  blocks: Map<string, DxfRecord>;
  entities: DxfRecord[];
}

const ASIAN_CODE_PAGES: Partial<Record<string, string>> = { 932: 'shift_jis', 936: 'gbk', 949: 'euc-kr', 950: 'big5' };

function declaredEncoding(start: string): string | undefined {
  const page = /\$DWGCODEPAGE\s+3\s+ANSI_(\d+)/i.exec(start)?.[1];
  return page && (ASIAN_CODE_PAGES[page] ?? `windows-${page}`);
}

function* recordsOf(text: string): Generator<DxfRecord> {
  const starts = lineStarts(text);
  const lineAt = (i: number): string => text.slice(starts[i], starts[i + 1]).trim();
  let record: DxfRecord | undefined;
  for (let i = 0; i + 1 < starts.length; i++) {
    const word = lineAt(i);
    if (word === '') continue;
    if (!/^-?\d{1,4}$/.test(word)) throw new LineError(`${quote(word)} stands where DXF has a group code.`, i + 1);
    const [code, value] = [Number(word), lineAt(++i)];
    if (code === 0) {
      if (record) yield record;
      record = new DxfRecord(value.toUpperCase(), i + 1);
      if (record.type === 'EOF') break;
    } else {
      record?.codes.push(code);
      record?.values.push(value);
    }
  }
  if (record) yield record;
}

function refuseOtherContent(bytes: Uint8Array): void {
  const start = String.fromCharCode(...bytes.subarray(0, 18));
  if (start === 'AutoCAD Binary DXF') throw new ModelError('The file is binary DXF. Save it as ASCII DXF.');
  const foreign = /^AC1\d{3}/.test(start) ? 'a DWG drawing, and must be saved as DXF' : foreignContent(bytes);
  if (foreign) throw new ModelError(`The file holds no model: it is ${foreign}.`);
}

export function parseDxf(bytes: Uint8Array, { options, report }: ReadContext): DxfFile {
  refuseOtherContent(bytes);
  const text = decodeDeclared(bytes, options.encoding, declaredEncoding, () => report.note(GUESSED_ENCODING));
  const file: DxfFile = { layers: new Map(), blocks: new Map(), entities: [] };
  let list: DxfRecord[] | undefined;
  let hasAllEntities = false;
  let last: DxfRecord | undefined;
  for (const record of recordsOf(text)) {
    const { type } = (last = record);
    const name = (): string => record.text(2).toUpperCase();
    if (type === 'SECTION') {
      if (name() === 'HEADER') file.header = record;
      list = name() === 'ENTITIES' ? file.entities : undefined;
    } else if (type === 'ENDSEC' || type === 'ENDBLK' || type === 'EOF') {
      hasAllEntities ||= list === file.entities;
      list = undefined;
    } else if (type === 'LAYER') file.layers.set(name(), record);
    else if (type === 'BLOCK') {
      file.blocks.set(name(), record);
      list = record.members;
    } else if (type === 'VERTEX') list?.at(-1)?.members.push(record);
    else if (type !== 'SEQEND') list?.push(record);
  }
  if (!last) throw new ModelError('The file is not DXF.');
  if (last.type !== 'EOF') {
    if (!hasAllEntities) throw new LineError('The file is cut short.', last.line);
    report.note('The file is cut short, but only after its last entity.');
  }
  return file;
}
