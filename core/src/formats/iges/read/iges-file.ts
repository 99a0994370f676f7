import { checkLimit, LIMITS } from '../../../document/limits';
import { ModelError } from '../../../errors/model-error';
import { LineError, type Report } from '../../report';
import { decodeText, GUESSED_ENCODING } from '../../text/encoding';
import { singleLine } from '../../text/names';
import { COLUMNS } from '../entity-types';
import { Entity, type EntitySource } from './entity';
import { delimitersOf, splitFields, type Delimiters, type Field } from './fields';
import { recordsOf, type FileRecord } from './records';

/** The lines that hold one entity's parameters. */
interface Run {
  owner: number;
  first: FileRecord;
  last: FileRecord;
  parts: string[];
  hasGap: boolean;
}

const MAX_GLOBAL_LINES = 1000;
const CUT_SHORT = 'The file is cut short, perhaps by a failed download.';

/** The global section and the entities of a file. `bytes` are UTF-8 or a code page. */
export class IgesFile implements EntitySource {
  readonly entities: Entity[] = [];
  /** Counted from 0, so the unit's flag is entry 13. */
  readonly global: Field[];
  readonly delimiters: Delimiters;
  depth = 0;
  controlPoints = 0;
  private readonly byFirstSequence = new Map<number, Entity>();

  constructor(
    bytes: Uint8Array,
    private readonly report: Report,
  ) {
    const global: string[] = [];
    let half: FileRecord | undefined;
    let run: Run | undefined;
    let terminated = false;
    for (const record of recordsOf(bytes)) {
      if (record.section === 'G') checkLimit(global.push(record.data), MAX_GLOBAL_LINES, 'lines in the global section');
      else if (record.section === 'D') half = this.readDirectory(record, half);
      else if (record.section === 'P') run = this.readParameters(record, run);
      else if (record.section === 'T') terminated = true;
    }
    if (run) this.assign(run);
    this.delimiters = delimitersOf(global.join(''));
    this.global = splitFields(global.join(''), this.delimiters).fields;
    if (terminated) return;
    const isWhole = ({ text }: Entity): boolean => text?.includes(this.delimiters.record) ?? false;
    if (!run || !this.entities.every((entity) => entity.type === 0 || isWhole(entity))) throw new ModelError(CUT_SHORT);
    report.note('The file lacks its last line, but every entity is whole.');
  }

  /** An entity's id is the number of its first line in the directory. */
  get(id: number): Entity | undefined {
    return id > 0 && id % 2 === 1 ? this.entities.at((id - 1) / 2) : undefined;
  }

  decode(text: string): string {
    const bytes = Uint8Array.from(text, (character) => character.charCodeAt(0));
    return singleLine(decodeText(bytes, () => this.report.note(GUESSED_ENCODING)));
  }

  /** Returns the record if it is the first of an entity's two. */
  private readDirectory(record: FileRecord, first?: FileRecord): FileRecord | undefined {
    const id = 2 * this.entities.length + 1;
    if (record.sequence !== undefined && record.sequence !== (first ? id + 1 : id)) {
      throw new LineError('A line of the directory is missing or out of order, so the file is damaged.', record.line);
    }
    if (!first) return record;
    const [top, bottom] = [first, record].map(({ data }) => data.padStart(COLUMNS.data));
    const entity = new Entity(this, id, top.slice(-COLUMNS.data) + bottom, first.line);
    checkLimit(this.entities.push(entity), LIMITS.igesEntities, 'entities');
    this.byFirstSequence.set(entity.firstSequence, entity);
    return undefined;
  }

  private readParameters(record: FileRecord, run?: Run): Run {
    const { data, sequence = NaN } = record;
    // Column 65 should be blank, but some writers fill it.
    const owner = Number(data.slice(1 - COLUMNS.field));
    const text = data.slice(0, data.at(-COLUMNS.field) === ' ' || data.at(-COLUMNS.field) === '0' ? -8 : -7);
    if (run && Object.is(owner, run.owner) && (this.get(owner) || !this.byFirstSequence.has(sequence))) {
      run.hasGap ||= Math.abs(sequence - (run.last.sequence ?? NaN) - 1) > 0;
      run.last = record;
      run.parts.push(text);
      return run;
    }
    if (run) this.assign(run);
    return { owner, first: record, last: record, parts: [text], hasGap: false };
  }

  /** The directory points at the lines, and they point back. Either will do. */
  private assign({ owner, first, parts, hasGap }: Run): void {
    const candidates = [this.get(owner), this.byFirstSequence.get(first.sequence ?? NaN)];
    const entity = candidates.find((each) => each && each.text === undefined && each.type === parseInt(parts[0]));
    if (!entity) return;
    entity.line = first.line;
    if (!hasGap) entity.text = parts.join('');
  }
}
