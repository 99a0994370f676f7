import { checkLimit, LIMITS } from '../../../document/limits';
import type { Vec3 } from '../../../math/vec3';
import { LineError } from '../../report';
import { COLUMNS } from '../entity-types';
import { splitFields, type Delimiters, type Field } from './fields';

/** What an entity needs of its file. */
export interface EntitySource {
  delimiters: Delimiters;
  get(id: number): Entity | undefined;
  decode(text: string): string;
  /** How many entities are being read, each for the one before. */
  depth: number;
  controlPoints: number;
}

/** One entity: its two lines of the directory, and its parameters, which count from 1 and are split on first use. */
export class Entity {
  readonly type: number;
  /** Absent if its lines are missing. */
  text?: string;
  private split?: Field[];

  constructor(
    readonly file: EntitySource,
    readonly id: number,
    private readonly directory: string,
    /** Of its parameters, once they are found. */
    public line: number,
  ) {
    this.type = this.directoryNumber(0);
  }

  get firstSequence(): number {
    return this.directoryNumber(1);
  }
  /** Negative for a pointer to a list of levels. */
  get level(): number {
    return this.directoryNumber(4);
  }
  get matrix(): number {
    return this.directoryNumber(6);
  }
  /** Negative for a pointer to a colour. */
  get color(): number {
    return this.directoryNumber(11);
  }
  get form(): number {
    return this.directoryNumber(13);
  }
  get label(): string {
    return this.file.decode(this.directoryField(16).trim());
  }

  /** Four numbers of two digits, of which the last is of no use here. */
  get status(): { blanked: boolean; dependent: boolean; use: number } {
    const digits = this.directoryField(8);
    const [blank, subordinate, use] = [0, 2, 4].map((at) => Number(digits.slice(at, at + 2)));
    return { blanked: blank === 1, dependent: subordinate % 2 === 1, use };
  }

  get fields(): Field[] {
    if (this.split) return this.split;
    if (this.text === undefined) this.fail('lacks some or all of its lines');
    const { fields, complete } = splitFields(this.text, this.file.delimiters);
    if (fields[0] !== this.type) this.fail('has the parameters of another entity');
    if (!complete) this.fail('has parameters that do not end');
    return (this.split = fields);
  }

  fail(fault: string): never {
    throw new LineError(`An entity of type ${this.type} ${fault}.`, this.line);
  }

  /** Without `fallback` the parameter must be there, though an empty one is 0. */
  real(index: number, fallback?: number): number {
    const { fields } = this;
    if (index >= fields.length && fallback === undefined) this.fail('has too few parameters');
    const value = fields[index] ?? fallback ?? 0;
    return typeof value === 'number' && Math.abs(value) < 1e30 ? value : this.fail('has a number that cannot be read');
  }

  reals(start: number, count: number): number[] {
    if (start + count > this.fields.length) this.fail('has too few parameters');
    return Array.from({ length: count }, (_, i) => this.real(start + i));
  }

  point(index: number): Vec3 {
    return [this.real(index), this.real(index + 1), this.real(index + 2)];
  }

  /** Of things that the entity goes on to list, so never more than it has parameters. */
  count(index: number): number {
    const count = this.real(index, 0);
    if (!Number.isInteger(count) || count < 0) this.fail('has a count that is no whole number');
    return count < this.fields.length ? count : this.fail('has too few parameters');
  }

  string(index: number): string {
    const value = this.fields[index];
    return typeof value === 'string' ? this.file.decode(value) : '';
  }

  optional(index: number): Entity | undefined {
    return this.real(index, 0) === 0 ? undefined : this.pointer(index);
  }

  pointer(index: number, type?: number): Entity {
    const target = this.file.get(Math.abs(this.real(index))) ?? this.fail('refers to one that is not in the file');
    return type === undefined || target.type === type ? target : this.fail('refers to one of the wrong type');
  }

  pointers(start: number, count: number, type?: number): Entity[] {
    return Array.from({ length: count }, (_, i) => this.pointer(start + i, type));
  }

  /** Reads what this entity refers to. The limit also ends a ring of references. */
  nested<T>(read: () => T): T {
    try {
      checkLimit(++this.file.depth, LIMITS.nesting, 'levels of entities within each other');
      return read();
    } finally {
      this.file.depth--;
    }
  }

  /** A small file can use one curve or surface very many times, so each use is counted. */
  countPoints(count: number): void {
    checkLimit((this.file.controlPoints += count), LIMITS.controlPoints, 'control points');
  }

  private directoryField(index: number): string {
    return this.directory.slice(COLUMNS.field * index, COLUMNS.field * (index + 1));
  }

  private directoryNumber(index: number): number {
    const value = Number(this.directoryField(index));
    if (Number.isInteger(value)) return value;
    throw new LineError('The directory has a field that is no whole number, so the file is damaged.', this.line);
  }
}
