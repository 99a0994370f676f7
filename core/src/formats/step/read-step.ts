import { addObject, PLAIN_MATERIAL, takeId } from '../../document/create';
import { checkLimit, LIMITS } from '../../document/limits';
import { transformGeometry } from '../../document/transform';
import type { Geometry, Id, ModelDocument, ObjectOf } from '../../document/types';
import { IDENTITY } from '../../math/affine-algebra';
import { ModelError } from '../../math/model-error';
import { bodiesFromBrep, curvesFromBrep } from '../../solid/from-brep/bodies-from-brep';
import { transferStepItems } from '../../solid/open-cascade/transfer-step';
import { nurbsDefinition } from '../../spline/forms/to-nurbs';
import { decodeText, GUESSED_ENCODING, toUtf8 } from '../text/encoding';
import type { ReadContext, Reader } from '../types';
import { occurrencesIn, type Occurrence } from './assembly';
import { colorsIn } from './colors';
import { textOf } from './entity';
import { joinLoose } from './join-loose';
import { millimetresPerUnit } from './placements';
import { attributesOf, isA, StepFile } from './step-file';

/** What writers put where the user gave no name. */
const NO_NAME = /^\s*$|^(none|solid|compound|open cascade step translator.*)$/i;

/** Every length arrives in millimetres, because one file can mix units. */
export const readStep: Reader = async (bytes, document, context) => {
  const { report, options } = context;
  context.progress(0, 'Reading STEP');
  const text = decodeText(toUtf8(bytes, options.encoding), () => report.note(GUESSED_ENCODING));
  const file = new StepFile(text, report);
  const occurrences = occurrencesIn(file);
  if (file.ofType(/^(TESSELLATED_(SOLID|SHELL)|(COMPLEX_)?TRIANGULATED_FACE)$/).length > 0) {
    if (occurrences.length === 0)
      throw new ModelError('This STEP file holds only triangles. Export it with exact geometry, or as STL.');
    report.note('Its tessellated geometry was left out.');
  }
  if (occurrences.length === 0) throw new ModelError('This STEP file holds no solids, surfaces or curves.');
  for (const factor of new Set(occurrences.map(({ representation }) => millimetresPerUnit(file, representation)))) {
    if (factor !== 1) report.note(`Lengths in units of ${factor} mm were converted to millimetres.`);
  }
  document.units = 'mm';
  addOccurrences(document, file, occurrences, await convertItems(file, occurrences, context), context.stem);
  if (report.firstFault && Object.keys(document.objects).length === 0) throw report.firstFault;
};

/** Each item is converted once, however often the assembly shows it. */
async function convertItems(
  file: StepFile,
  occurrences: Occurrence[],
  { report, progress }: ReadContext,
): Promise<Map<number, Geometry[]>> {
  const ids = [...new Set(occurrences.map(({ item }) => item.id))];
  const converted = new Map<number, Geometry[]>();
  const sound = ids.filter((id) => {
    const fault = file.faultUnder(id);
    if (fault) report.skip('a shape', fault, fault.line);
    return !fault;
  });
  if (sound.length === 0) return converted;
  await transferStepItems(file.sources, sound, (id, shape) => {
    const bodies = shape ? bodiesFromBrep(shape, (error) => report.skip('a face', error, file.lineOf(id))) : [];
    const curves = shape ? curvesFromBrep(shape) : [];
    if (bodies.length + curves.length === 0) {
      report.skip('a shape', new ModelError(`Open CASCADE could make nothing of #${id}.`), file.lineOf(id));
    }
    converted.set(id, [
      ...bodies.map((body): Geometry => ({ kind: 'nurbs', ...body })),
      ...curves.map((curve): Geometry => ({ kind: 'curve', curve: nurbsDefinition(curve) })),
    ]);
    progress(converted.size / sound.length, 'Reading STEP');
  });
  return converted;
}

function addOccurrences(
  document: ModelDocument,
  file: StepFile,
  occurrences: Occurrence[],
  converted: Map<number, Geometry[]>,
  stem: string,
): void {
  const geometriesOf = ({ item }: Occurrence): Geometry[] => converted.get(item.id) ?? [];
  const placed = occurrences.flatMap(geometriesOf);
  checkLimit(placed.length, LIMITS.objects, 'objects');
  checkLimit(
    placed.reduce((sum, geometry) => sum + controlPointsOf(geometry), 0),
    LIMITS.controlPoints,
    'control points',
  );

  const colors = colorsIn(file);
  const ids = new Map<unknown, Id>();
  const idOf = (key: unknown, create: (id: Id) => void): Id => {
    const id = ids.get(key) ?? takeId(document);
    if (!ids.has(key)) create(id);
    ids.set(key, id);
    return id;
  };
  const itemsByProduct = new Map<string, Set<number>>();
  for (const { product, item } of occurrences)
    itemsByProduct.set(product, (itemsByProduct.get(product) ?? new Set<number>()).add(item.id));

  const loose: ObjectOf<'nurbs'>[] = [];
  for (const occurrence of occurrences) {
    const { item, placement, product, subassembly } = occurrence;
    // A body's own name matters only where its part has several.
    const own = textOf(attributesOf(item, 'REPRESENTATION_ITEM')[0]);
    const names = itemsByProduct.get(product)?.size === 1 ? [product, own] : [own, product];
    const name =
      names.find((candidate) => (candidate === own && own === product && own) || !NO_NAME.test(candidate)) ?? stem;
    const color = colors.get(item);
    for (const geometry of geometriesOf(occurrence)) {
      const id = addObject(document, placement === IDENTITY ? geometry : transformGeometry(geometry, placement), {
        name,
        ...(color && {
          material: idOf(color, (id) => (document.materials[id] = { ...PLAIN_MATERIAL, name: color, color })),
        }),
        ...(subassembly && {
          group: idOf(subassembly, (id) => (document.groups[id] = { name: subassembly.name || stem })),
        }),
      });
      const object = document.objects[id];
      if (object.kind === 'nurbs' && !isA(item, /BREP/)) loose.push(object);
    }
  }
  joinLoose(document, loose);
}

function controlPointsOf(geometry: Geometry): number {
  if (geometry.kind === 'curve') return geometry.curve.points.length / 3;
  return geometry.kind === 'nurbs'
    ? geometry.faces.reduce((sum, { surface }) => sum + surface.points.length / 3, 0)
    : 0;
}
