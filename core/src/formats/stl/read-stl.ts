import { addObject } from '../../document/create';
import { checkLimit, LIMITS } from '../../document/limits';
import { toFloats, toIntegers } from '../../document/packed-lists';
import type { ModelDocument } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import { cageObject, wantsCages } from '../cage-object';
import { IntegerList } from '../number-list';
import { quote } from '../report';
import { toUtf8 } from '../text/encoding';
import { Scanner } from '../text/scanner';
import type { ReadContext } from '../types';
import { PointWelder } from '../../mesh/weld';
import { FACET_BYTES, HEADER_BYTES } from './layout';

/** STL repeats every corner, so equal ones are welded as they come. */
class Solid {
  private readonly welder = new PointWelder();
  private readonly sizes = new IntegerList({ limit: LIMITS.faces, what: 'faces' });
  private readonly corners = new IntegerList({ limit: LIMITS.corners, what: 'face corners' });

  constructor(
    private readonly name: string,
    private readonly context: ReadContext,
  ) {}

  addFacet(xyz: ArrayLike<number>, line?: number): void {
    const { corners, welder } = this;
    const start = corners.length;
    let repeats = false;
    for (let at = 0; at < xyz.length; at += 3) {
      for (let earlier = 0; earlier < at; earlier += 3) {
        repeats ||= xyz[at] === xyz[earlier] && xyz[at + 1] === xyz[earlier + 1] && xyz[at + 2] === xyz[earlier + 2];
      }
    }
    if (repeats) return this.context.report.note('Skipped a facet with two corners in one place.', line);
    for (let at = 0; at < xyz.length; at += 3) corners.push(welder.add(xyz[at], xyz[at + 1], xyz[at + 2]));
    this.sizes.push(corners.length - start);
    checkLimit(welder.count, LIMITS.vertices, 'vertices');
  }

  addTo(document: ModelDocument): void {
    const { welder, sizes, corners, context } = this;
    if (sizes.length === 0) return;
    const polygons = {
      points: toFloats(welder.points, 3 * welder.count),
      faceSizes: toIntegers(sizes.values, sizes.length),
      corners: toIntegers(corners.values, corners.length),
    };
    const geometry = wantsCages(context.options)
      ? cageObject(polygons, {}, context.options)
      : { kind: 'mesh' as const, ...polygons };
    addObject(document, geometry, { name: this.name || context.stem });
    checkLimit(document.nextId, LIMITS.objects, 'solids');
  }
}

function readBinary(view: DataView, document: ModelDocument, context: ReadContext): void {
  const announced = view.getUint32(HEADER_BYTES - 4, true);
  const present = Math.floor((view.byteLength - HEADER_BYTES + 2) / FACET_BYTES);
  const count = announced === 0 ? present : Math.min(announced, present);
  if (count !== announced) {
    const message = `The file announces ${announced} facets and holds ${present}.`;
    if (announced > LIMITS.faces) throw new ModelError(`This is not an STL file. ${message}`);
    context.report.note(message);
  }
  const solid = new Solid('', context);
  const xyz = new Float64Array(9);
  for (let facet = 0; facet < count; facet++) {
    if (facet % 100_000 === 99_999) context.progress(facet / count, 'Reading');
    let sum = 0;
    for (let k = 0; k < 9; k++) sum += xyz[k] = view.getFloat32(HEADER_BYTES + FACET_BYTES * facet + 12 + 4 * k, true);
    if (Number.isFinite(sum)) solid.addFacet(xyz);
    else context.report.note('Skipped a facet whose coordinates are not finite.');
  }
  solid.addTo(document);
}

const FRAME_WORDS = new Set(['facet', 'outer', 'endloop', 'endfacet', 'solid', 'endsolid', 'end']);

function readText(scanner: Scanner, document: ModelDocument, context: ReadContext): void {
  const { report } = context;
  let solid = new Solid('', context);
  let xyz: number[] = [];
  let firstLine = 0;
  let spoiled = false;
  const endFacet = (): void => {
    if (!spoiled && xyz.length >= 9 && xyz.length <= 12) solid.addFacet(xyz, firstLine);
    else if (!spoiled && xyz.length > 0)
      report.skip('a facet', new ModelError(`It has ${xyz.length / 3} vertices.`), firstLine);
    xyz = [];
    spoiled = false;
  };
  const readWord = (word: string): void => {
    if (word === 'vertex') {
      if (xyz.length === 0) firstLine = scanner.line;
      const wasSpoiled = spoiled;
      spoiled = true;
      checkLimit(xyz.push(scanner.number(), scanner.number(), scanner.number()), 3000, 'numbers in a facet');
      spoiled = wasSpoiled;
    } else if (word === 'normal') {
      // Some writers put "nan" there, and the order of the vertices says the same.
      for (let i = 0; i < 3; i++) scanner.skip();
    } else if (FRAME_WORDS.has(word)) {
      endFacet();
      const name = word.endsWith('solid') ? scanner.text() : '';
      if (word !== 'solid') return;
      solid.addTo(document);
      solid = new Solid(name, context);
    } else if (word !== 'loop') {
      throw new ModelError('It is not an STL keyword.');
    }
  };
  while (scanner.nextStatement()) {
    let word = '';
    try {
      while ((word = scanner.keyword())) readWord(word);
    } catch (error) {
      report.skip(word === 'vertex' ? 'a facet' : quote(word), error, scanner.line);
    }
  }
  endFacet();
  solid.addTo(document);
}

/** Binary files may begin with "solid" too, so the length decides first, and then the words that follow. */
function isText(view: DataView, bytes: Uint8Array): boolean {
  if (bytes.length < HEADER_BYTES + FACET_BYTES - 2) return true;
  if (bytes.length === HEADER_BYTES + FACET_BYTES * view.getUint32(HEADER_BYTES - 4, true)) return false;
  const start = toUtf8(bytes.subarray(0, 4096));
  return /facet\s+normal|outer\s+loop/i.test(String.fromCharCode(...start)) || !start.subarray(0, -1).includes(0);
}

export function readStl(bytes: Uint8Array, document: ModelDocument, context: ReadContext): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (!isText(view, bytes)) return readBinary(view, document, context);
  const scanner = new Scanner(toUtf8(bytes, context.options.encoding), context.report, context.progress);
  scanner.locate(() => readText(scanner, document, context));
}
