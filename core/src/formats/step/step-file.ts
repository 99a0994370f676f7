import { ModelError } from '../../errors/model-error';
import { LineError, type Report } from '../report';
import { parseEntity, type Value } from './entity';

export interface Entity {
  id: number;
  parts: Map<string, Value[]>;
}

/** The attributes that an entity has as `type`. A simple entity lists its supertypes' first, whatever its own name. */
export function attributesOf(entity: Entity | undefined, type: string): Value[] {
  if (!entity) return [];
  return entity.parts.get(type) ?? (entity.parts.size === 1 ? [...entity.parts.values()][0] : []);
}

export function isA(entity: Entity | undefined, type: RegExp): boolean {
  for (const name of entity?.parts.keys() ?? []) if (type.test(name)) return true;
  return false;
}

/** The entities of an ISO 10303-21 file. Only those that are asked for are parsed. */
export class StepFile {
  /** In the order of the file, without comments or line breaks. */
  private readonly sources = new Map<number, string>();
  private readonly offsets = new Map<number, number>();
  private readonly idsByType = new Map<string, number[]>();
  private readonly parsed = new Map<number, Entity>();
  private lineEnds?: number[];

  constructor(
    private readonly text: string,
    private readonly report: Report,
  ) {
    let opened = false;
    for (const { source, offset } of statementsOf(text)) {
      opened ||= /^ISO-10303-21$/i.test(source);
      if (!opened) break;
      const start = /^(#(\d+)\s*=\s*)(\w*)/.exec(source);
      if (start) this.add(Number(start[2]), start[3], source.slice(start[1].length), offset);
      else if (/^END-ISO-10303-21/i.test(source)) return;
    }
    if (!opened) throw new ModelError('This is not a STEP file: it does not begin with ISO-10303-21.');
    if (!/END-ISO-10303-21[\s\0]*$|ENDSEC\s*;[\s\0]*$/i.test(text.slice(-200))) {
      throw new LineError('The file is cut short: it ends without END-ISO-10303-21.', this.lineAt(text.length));
    }
  }

  /** The entity that a value refers to. */
  get(value: Value | undefined): Entity | undefined {
    if (Array.isArray(value)) return this.all(value).at(0);
    if (!value || typeof value !== 'object') return undefined;
    const { id } = value;
    let entity = this.parsed.get(id);
    const source = entity ? undefined : this.sources.get(id);
    if (source !== undefined) this.parsed.set(id, (entity = { id, parts: parseEntity(source) }));
    return entity;
  }

  /** The same, parsed anew and not kept: for points, which are many and are read once. */
  peek(value: Value | undefined): Entity | undefined {
    if (!value || typeof value !== 'object' || Array.isArray(value)) return this.get(value);
    const source = this.sources.get(value.id);
    return source === undefined ? undefined : { id: value.id, parts: parseEntity(source) };
  }

  /** The entities that a value, or a list at any depth, refers to. */
  all(value: Value | undefined, found: Entity[] = []): Entity[] {
    const entity = Array.isArray(value) ? undefined : this.get(value);
    if (entity) found.push(entity);
    else if (Array.isArray(value)) for (const inner of value) this.all(inner, found);
    return found;
  }

  ofType(type: RegExp): Entity[] {
    const ids = [...this.idsByType].flatMap(([name, ids]) => (type.test(name) ? ids : []));
    return this.all([...new Set(ids)].map((id) => ({ id })));
  }

  lineOf(id: number): number {
    return this.lineAt(this.offsets.get(id) ?? 0);
  }

  /** The sources of these entities and of all that they are made of. Throws at the first reference to nothing. */
  sourcesUnder(roots: number[]): Map<number, string> {
    const found = new Map(roots.map((id) => [id, this.sources.get(id) ?? '']));
    for (const [id, source] of found) {
      for (const [, digits] of source.matchAll(/'[^']*'|#(\d+)/g)) {
        if (!digits) continue;
        const part = this.sources.get(+digits);
        if (part === undefined) {
          throw new LineError(`#${id} refers to #${digits}, which is not in the file.`, this.lineOf(id));
        }
        found.set(+digits, part);
      }
    }
    return found;
  }

  private lineAt(offset: number): number {
    this.lineEnds ??= Array.from(this.text.matchAll(/\r\n?|\n/g), ({ index }) => index);
    let [low, high] = [0, this.lineEnds.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.lineEnds[middle] < offset) low = middle + 1;
      else high = middle;
    }
    return low + 1;
  }

  private add(id: number, name: string, source: string, offset: number): void {
    if (this.sources.has(id)) {
      this.report.note('An entity number comes twice; the first entity is used.', this.lineAt(offset));
      return;
    }
    this.sources.set(id, source);
    this.offsets.set(id, offset);
    for (const type of name ? [name.toUpperCase()] : (this.get({ id })?.parts.keys() ?? [])) {
      if (!this.idsByType.get(type)?.push(id)) this.idsByType.set(type, [id]);
    }
  }
}

/** A line break means nothing, even inside a number or a string. */
function* statementsOf(text: string): Generator<{ source: string; offset: number }> {
  // A statement whose few strings hold no semicolon, and which has no comment, needs no closer look.
  const plain = /[^;'/]*(?:'[^;']*'[^;'/]*){0,8};/y;
  const marks = /;|'|\/\*/g;
  let [kept, from] = ['', 0];
  for (;;) {
    plain.lastIndex = marks.lastIndex;
    if (marks.lastIndex === from && plain.test(text)) marks.lastIndex = plain.lastIndex - 1;
    const mark = marks.exec(text);
    if (!mark) return;
    if (mark[0] === ';') {
      const source = (kept + text.slice(from, mark.index)).trim();
      yield { source: /[\r\n]/.test(source) ? source.replace(/[\r\n]+/g, '') : source, offset: mark.index };
      kept = '';
      from = marks.lastIndex;
      continue;
    }
    const closer = mark[0] === "'" ? "'" : '*/';
    const end = text.indexOf(closer, marks.lastIndex);
    if (end < 0) return;
    marks.lastIndex = end + closer.length;
    if (closer === '*/') [kept, from] = [kept + text.slice(from, mark.index), marks.lastIndex];
  }
}
