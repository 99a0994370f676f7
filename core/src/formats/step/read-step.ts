import type { Geometry } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import { facesOfShape, openEdgesOf } from '../../solid/brep/walk';
import { bodiesFromBrep, curvesFromBrep } from '../../solid/from-brep/bodies-from-brep';
import { transferStepItems } from '../../solid/open-cascade/transfer-step';
import { nurbsDefinition } from '../../spline/forms/to-nurbs';
import { decodeText, GUESSED_ENCODING, toUtf8 } from '../text/encoding';
import type { ReadContext, Reader } from '../types';
import { addOccurrences } from './add-occurrences';
import { isSolid, occurrencesIn, type Occurrence } from './assembly';
import { millimetresPerUnit } from './placements';
import { StepFile } from './step-file';

/** Every length arrives in millimetres, because one file can mix units. */
export const readStep: Reader = async (bytes, document, context) => {
  const { report, options } = context;
  context.progress(0, 'Reading STEP');
  const text = decodeText(toUtf8(bytes, options.encoding), () => report.note(GUESSED_ENCODING));
  const file = new StepFile(text, report);
  const occurrences = occurrencesIn(file);
  if (file.ofType(/^(TESSELLATED_(SOLID|SHELL)|(COMPLEX_)?TRIANGULATED_FACE)$/).length > 0) {
    if (occurrences.length === 0) {
      throw new ModelError('This STEP file holds only triangles. Export it with exact geometry, or as STL.');
    }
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
      report.skip('a shape', new ModelError('It holds only points, or nothing that could be built.'), file.lineOf(id));
    }
    if (shape && isSolid(file.get({ id })) && openEdgesOf(facesOfShape(shape)).length > 0) {
      report.note('A solid is not closed: some of its faces are missing or do not meet.', file.lineOf(id));
    }
    converted.set(id, [
      ...bodies.map((body): Geometry => ({ kind: 'nurbs', ...body })),
      ...curves.map((curve): Geometry => ({ kind: 'curve', curve: nurbsDefinition(curve) })),
    ]);
    progress(converted.size / sound.length, 'Reading STEP');
  });
  return converted;
}
