import { ModelError } from '../../errors/model-error';
import { LineError, type Report } from '../report';
import { idsOf, parseEntity, type Value } from './entity';

export interface Entity {
  id: number;
  parts: Map<string, Value[]>;
}

/** The attributes that an entity has as `type`. A simple entity lists its supertypes' first, whatever its own name. */
export function attributesOf(entity: Entity | undefined, type: string): Value[] {
  if (!entity) return [];
  return entity.parts.get(type) ?? (entity.parts.size === 1 ? [...entity.parts.values()][0] : []);
}

export const isA = (entity: Entity | undefined, type: RegExp): boolean =>
  [...(entity?.parts.keys() ?? [])].some((name) => type.test(name));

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
      if (/^END-ISO-10303-21/i.test(source)) return;
      const start = /^#(\d+)\s*=\s*/.exec(source);
      if (start) this.add(Number(start[1]), source.slice(start[0].length), offset);
    }
    if (!opened) throw new ModelError('This is not a STEP file: it does not begin with ISO-10303-21.');
    if (!/END-ISO-10303-21[\s\0]*$|ENDSEC\s*;[\s\0]*$/i.test(text.slice(-200))) {
      throw new LineError('The file is cut short: it ends without END-ISO-10303-21.', this.lineAt(text.length));
    }
  }

  /** The entity that a value refers to. */
  get(value: Value | undefined): Entity | undefined {
    return this.all(value).at(0);
  }

  /** The entities that a value, or a list at any depth, refers to. */
  all(value: Value | undefined): Entity[] {
    return idsOf(value).flatMap((id) => {
      const source = this.sources.get(id);
      if (source === undefined) return [];
      const entity = this.parsed.get(id) ?? { id, parts: parseEntity(source) };
      this.parsed.set(id, entity);
      return entity;
    });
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

  private add(id: number, source: string, offset: number): void {
    if (this.sources.has(id)) {
      this.report.note('An entity number comes twice; the first entity is used.', this.lineAt(offset));
      return;
    }
    this.sources.set(id, source);
    this.offsets.set(id, offset);
    const types = source.startsWith('(') ? parseEntity(source).keys() : (/^\w+/.exec(source) ?? []);
    for (const type of types) {
      const ids = this.idsByType.get(type.toUpperCase());
      if (ids) ids.push(id);
      else this.idsByType.set(type.toUpperCase(), [id]);
    }
  }
}

/** A line break means nothing, even inside a number or a string. */
function* statementsOf(text: string): Generator<{ source: string; offset: number }> {
  const marks = /;|'|\/\*/g;
  let [kept, from] = ['', 0];
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    if (mark[0] === ';') {
      yield { source: (kept + text.slice(from, mark.index)).replace(/[\r\n]+/g, '').trim(), offset: mark.index };
      [kept, from] = ['', marks.lastIndex];
      continue;
    }
    const closer = mark[0] === "'" ? "'" : '*/';
    const end = text.indexOf(closer, marks.lastIndex);
    if (end < 0) return;
    marks.lastIndex = end + closer.length;
    if (closer === '*/') [kept, from] = [kept + text.slice(from, mark.index), marks.lastIndex];
  }
}
