import type { Affine } from '../../math/affine';
import { compose, IDENTITY, invert } from '../../math/affine-algebra';
import type { Vec3 } from '../../math/vec3';
import { readCurve, readNumbers, readSurface } from './read-geometry';
import type { BrepCurve, BrepSurface, Range } from './types';
import { Words } from './words';

export interface ShapeUse {
  record: ShapeRecord;
  /** Forward, reversed, internal or external. */
  sense: '+' | '-' | 'i' | 'e';
  placement: Affine;
}

export interface TrimRecord {
  surface: BrepSurface;
  placement: Affine;
  /** A seam has a second curve, for its reversed use. */
  curves: BrepCurve[];
  range: Range;
}

export interface EdgeRecord {
  kind: 'Ed';
  tolerance: number;
  path?: { curve: BrepCurve; placement: Affine; range: Range };
  trims: TrimRecord[];
}

type RecordBody =
  | EdgeRecord
  | { kind: 'Ve'; tolerance: number; point: Vec3 }
  | { kind: 'Fa'; surface?: BrepSurface; placement: Affine }
  | { kind: 'Wi' | 'Sh' | 'So' | 'CS' | 'Co' };

/** One record can be used in many places. */
export type ShapeRecord = RecordBody & { children: ShapeUse[] };

/** The text counts each of these from 1. */
interface Tables {
  placements: Affine[];
  trims: BrepCurve[];
  curves: BrepCurve[];
  surfaces: BrepSurface[];
}

/** The seven flags that end a record's geometry. */
const FLAGS = /^[01]{7}$/;

/** Parses Open CASCADE's BREP text. An empty shape gives nothing. */
export function readRecords(text: string): ShapeUse | undefined {
  const words = new Words(text);
  const tables: Tables = {
    placements: readPlacements(words),
    trims: words.list(words.section('Curve2ds'), () => readCurve(words, 2)),
    curves: words.list(words.section('Curves'), () => readCurve(words, 3)),
    surfaces: words.list(words.section('Surfaces'), () => readSurface(words)),
  };
  const count = words.section('TShapes');
  const records: ShapeRecord[] = [];
  const readUse = (): ShapeUse | undefined => {
    const word = words.word();
    if (word === '*') return undefined;
    const record = records[count - Number(word.slice(1))];
    return { record, sense: word[0] as ShapeUse['sense'], placement: tables.placements[words.number()] };
  };
  while (records.length < count) {
    const record: ShapeRecord = { ...readBody(words, tables), children: [] };
    words.skipTo(FLAGS);
    words.word();
    for (let use = readUse(); use; use = readUse()) record.children.push(use);
    records.push(record);
  }
  return count > 0 ? readUse() : undefined;
}

/** Entry 0 is the identity. */
function readPlacements(words: Words): Affine[] {
  const placements = [IDENTITY];
  for (let left = words.section('Locations'); left > 0; left--) {
    if (words.number() === 1) {
      const rows = words.list(3, () => readNumbers(words, 4));
      const [x, y, z, offset] = [0, 1, 2, 3].map((column) => rows.map((row) => row[column]) as Vec3);
      placements.push({ x, y, z, offset });
      continue;
    }
    let product = IDENTITY;
    for (let index = words.number(); index !== 0; index = words.number()) {
      const power = words.number();
      const factor = power < 0 ? invert(placements[index]) : placements[index];
      for (let k = 0; k < Math.abs(power); k++) product = compose(factor, product);
    }
    placements.push(product);
  }
  return placements;
}

function readBody(words: Words, tables: Tables): RecordBody {
  const kind = words.word() as RecordBody['kind'];
  if (kind === 'Ve') return { kind, tolerance: words.number(), point: words.point() };
  if (kind === 'Ed') return readEdge(words, tables);
  if (kind !== 'Fa') return { kind };
  const [, , surface, placement] = readNumbers(words, 4);
  return { kind, surface: tables.surfaces[surface - 1], placement: tables.placements[placement] };
}

/** The words in the entries that carry no geometry: continuity, and three kinds of polygon. */
const UNUSED_WORDS: Record<number, number> = { 4: 5, 5: 2, 6: 3, 7: 4 };

function readEdge(words: Words, { placements, trims, curves, surfaces }: Tables): EdgeRecord {
  const [tolerance, , , degenerate] = readNumbers(words, 4);
  const edge: EdgeRecord = { kind: 'Ed', tolerance, trims: [] };
  for (let code = words.number(); code !== 0; code = words.number()) {
    if (code === 1) {
      const [curve, placement, from, to] = readNumbers(words, 4);
      if (!degenerate) edge.path = { curve: curves[curve - 1], placement: placements[placement], range: [from, to] };
    } else if (code <= 3) {
      const used = readNumbers(words, code - 1).map((index) => trims[index - 1]);
      const [surface, placement, from, to] = readNumbers(words, 4);
      edge.trims.push({
        curves: used,
        surface: surfaces[surface - 1],
        placement: placements[placement],
        range: [from, to],
      });
    } else {
      readNumbers(words, UNUSED_WORDS[code]);
    }
  }
  return edge;
}
