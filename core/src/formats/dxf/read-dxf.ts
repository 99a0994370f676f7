import { checkLimit, LimitError, LIMITS } from '../../document/limits';
import type { Group, Layer, ModelDocument, Units } from '../../document/types';
import { UNIT_NAMES } from '../../document/units';
import { ModelError, unlessRefused } from '../../errors/model-error';
import { rotation, translation, type Affine } from '../../math/affine';
import { compose } from '../../math/affine-algebra';
import { toRadians } from '../../math/angles';
import { memoize } from '../../math/memoize';
import { scale } from '../../math/vec3';
import { isCurveClosed } from '../../spline/curve/evaluate';
import { convertedUnits } from '../converted-units';
import { Drawing } from '../flat/drawing';
import { attempt, quote, type Report } from '../report';
import type { ReadContext, Reader } from '../types';
import { indexedColor, trueColor } from './colors';
import { NAME_APPLICATION, OTHER_UNITS, UNIT_CODES } from './conventions';
import { CURVE_READERS, objectPlacement } from './read-curves';
import { isMarkedClosed } from './read-spline';
import { parseDxf, type DxfFile, type DxfRecord } from './records';

/** What the entities of a block take from the insert that places them. */
interface Scope {
  placement: Affine;
  layer?: Layer;
  color?: string;
  group?: Group;
  hidden?: boolean;
}

const [BY_BLOCK, BY_LAYER] = [0, 256];
const LAYER = { frozen: 1, locked: 4 };
const EXTERNAL_BLOCK = 4;
const TEXTS = new Set(['TEXT', 'MTEXT', 'ATTRIB', 'ATTDEF']);

const stretch = (x: number, y = x, z = x): Affine => ({ x: [x, 0, 0], y: [0, y, 0], z: [0, 0, z], offset: [0, 0, 0] });

/** A damaged colour or flag is no reason to lose a shape. */
const setting = (record: DxfRecord | undefined, code: number, fallback: number): number =>
  unlessRefused(() => record?.number(code, fallback)) ?? fallback;

const colorOf = (record: DxfRecord): string | undefined =>
  record.has(420) ? trueColor(setting(record, 420, 0)) : indexedColor(Math.abs(setting(record, 62, BY_LAYER)));

const appearanceOf = memoize((record: DxfRecord) => {
  const named = record.values.findIndex((value, at) => value === NAME_APPLICATION && record.codes[at] === 1001);
  return {
    name: (named >= 0 && record.text(1000, named)) || undefined,
    layerName: record.text(8) || '0',
    color: colorOf(record),
    isByBlock: setting(record, 62, BY_LAYER) === BY_BLOCK,
    isInvisible: setting(record, 60, 0) === 1,
    isOnPaper: setting(record, 67, 0) === 1,
  };
});

const curvesOf = memoize((record: DxfRecord) => attempt(() => CURVE_READERS.get(record.type)?.(record) ?? []));

const missesItsStart = memoize((record: DxfRecord): boolean => {
  const curves = curvesOf(record);
  return record.type === 'SPLINE' && Array.isArray(curves) && isMarkedClosed(record) && !isCurveClosed(curves[0]);
});

/** An insert may be an array, whose steps are turned with it but not scaled. */
const insertOf = memoize((record: DxfRecord) => {
  const turn = rotation([0, 0, 0], [0, 0, 1], toRadians(record.number(50, 0)));
  return {
    name: record.text(2),
    frame: compose(objectPlacement(record), compose(translation(record.point(10, [0, 0, 0])), turn)),
    size: stretch(record.number(41, 1), record.number(42, 1), record.number(43, 1)),
    counts: [70, 71].map((code) => Math.max(1, Math.floor(record.number(code, 1)))),
    steps: [44, 45].map((code) => record.number(code, 0)),
  };
});

const fromBasePoint = memoize((block: DxfRecord) => translation(scale(block.point(10, [0, 0, 0]), -1)));

class DxfWalker {
  readonly drawing = new Drawing();
  private readonly layers = new Map<string, Layer>();
  private readonly open = new Set<DxfRecord>();

  constructor(
    private readonly file: DxfFile,
    private readonly report: Report,
  ) {}

  visit(record: DxfRecord, outer: Scope): void {
    const { type, line } = record;
    this.drawing.visit();
    const { name, layerName, color, isByBlock, isInvisible, isOnPaper } = appearanceOf(record);
    if (isOnPaper) return this.report.note('Skipped what is on layout pages.', line);
    if (isInvisible) return this.report.note('Skipped invisible entities.', line);
    if (TEXTS.has(type)) return this.report.note('Skipped text.', line);
    if (type !== 'INSERT' && !CURVE_READERS.has(type))
      return this.report.note(`Skipped ${quote(type)} entities.`, line);
    // In a block, layer 0 stands for the layer of the insert.
    const layer = (layerName === '0' && outer.layer) || this.layerNamed(layerName);
    const scope = { ...outer, layer, color: color ?? (isByBlock ? outer.color : layer.color) };
    try {
      if (type === 'INSERT') return this.insert(record, scope);
      const curves = curvesOf(record);
      if (curves instanceof ModelError) throw curves;
      if (curves.length === 0) this.report.note('Skipped curves of no length.', line);
      else if (missesItsStart(record))
        this.report.note('A spline is marked as closed, but its ends do not meet.', line);
      for (const curve of curves)
        this.drawing.add({ ...scope, hidden: scope.hidden && !layer.hidden, curve, line, name });
    } catch (error) {
      this.report.skip(`${/^[AEI]/.test(type) ? 'an' : 'a'} ${type}`, error, line);
    }
  }

  private layerNamed(name: string): Layer {
    const key = name.toUpperCase();
    const known = this.layers.get(key);
    if (known) return known;
    const record = this.file.layers.get(key);
    const flags = setting(record, 70, 0);
    const layer = {
      name: name === '0' ? 'Default' : (record?.text(2) ?? name),
      color: record && colorOf(record),
      // A layer that is switched off has a negative colour.
      hidden: (flags & LAYER.frozen) > 0 || setting(record, 62, 0) < 0,
      locked: (flags & LAYER.locked) > 0,
    };
    this.layers.set(key, layer);
    return layer;
  }

  private insert(record: DxfRecord, scope: Scope): void {
    const { name, frame, size, counts, steps } = insertOf(record);
    const block = this.file.blocks.get(name.toUpperCase());
    if (!block) throw new ModelError(`It places the block ${quote(name)}, which the file does not define.`);
    if (setting(block, 70, 0) & EXTERNAL_BLOCK)
      throw new ModelError('It refers to another file, and those are not followed.');
    if (this.open.has(block)) throw new LimitError(`The block ${quote(name)} holds itself.`);
    const [around, within] = [compose(scope.placement, frame), compose(size, fromBasePoint(block))];
    const insertLayer = this.file.layers.get(appearanceOf(record).layerName.toUpperCase());
    const hidden = scope.hidden === true || (setting(insertLayer, 70, 0) & LAYER.frozen) > 0;
    checkLimit(this.open.add(block).size, LIMITS.nesting, 'levels of blocks');
    this.drawing.visit(counts[0] * counts[1] - 1);
    for (let copy = 0; copy < counts[0] * counts[1]; copy++) {
      const step = translation([(copy % counts[0]) * steps[0], Math.floor(copy / counts[0]) * steps[1], 0]);
      const placement = compose(around, compose(step, within));
      const inner = { ...scope, placement, hidden, group: scope.group ?? { name: name || 'Group' } };
      for (const member of block.members) this.visit(member, inner);
    }
    this.open.delete(block);
  }
}

/** Sets the document's units, and gives what the file's lengths are multiplied by. */
function readUnits({ header }: DxfFile, document: ModelDocument, { options, report }: ReadContext): number {
  if (options.units) return 1;
  const at = header?.values.findIndex((value) => value.toUpperCase() === '$INSUNITS') ?? -1;
  const code = at < 0 ? 0 : Number(header?.values[at + 1]);
  const [units, factor] = [
    (Object.keys(UNIT_CODES) as Units[]).find((key) => UNIT_CODES[key] === code),
    OTHER_UNITS[code],
  ];
  document.units = units ?? (factor ? 'mm' : document.units);
  if (factor) report.note(convertedUnits(factor));
  else if (!units)
    report.note(`The file states no units, so they were taken as ${UNIT_NAMES[document.units].toLowerCase()}.`);
  return factor ?? 1;
}

export const readDxf: Reader = (bytes, document, context) => {
  context.progress(0, 'Reading DXF');
  const file = parseDxf(bytes, context);
  const placement = stretch(readUnits(file, document, context));
  const walker = new DxfWalker(file, context.report);
  for (const entity of file.entities) walker.visit(entity, { placement });
  walker.drawing.addTo(document, context);
};
