import { transformAll } from '../../document/construction/transform';
import type { Geometry } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import { scaling } from '../../math/affine';
import { coverGaps } from '../cover-gaps';
import { convertedUnits } from '../converted-units';
import { decodeText, GUESSED_ENCODING, toUtf8 } from '../text/encoding';
import type { Reader } from '../types';
import { addOccurrences } from './add-occurrences';
import { occurrencesIn } from './assembly';
import { convertItem } from './convert-item';
import { StepFile, type Entity } from './step-file';
import { invisibleIn } from './styles';
import { unitsOf } from './units';

/** Every length arrives in millimetres, because one file can mix units. */
export const readStep: Reader = async (bytes, document, context) => {
  const { report, options, progress } = context;
  progress(0, 'Reading STEP');
  const text = decodeText(toUtf8(bytes, options.encoding), () => report.note(GUESSED_ENCODING));
  const file = new StepFile(text, report);
  const invisible = invisibleIn(file);
  const occurrences = occurrencesIn(file).map((occurrence) => ({
    ...occurrence,
    hidden: invisible.has(occurrence.item) || invisible.has(occurrence.representation),
  }));
  if (file.ofType(/^(TESSELLATED_(SOLID|SHELL)|(COMPLEX_)?TRIANGULATED_FACE)$/).length > 0) {
    if (occurrences.length === 0) {
      throw new ModelError('This STEP file holds only triangles. Export it with exact geometry, or as STL.');
    }
    report.note('Its tessellated geometry was left out.');
  }
  if (occurrences.length === 0) throw new ModelError('This STEP file holds no solids, surfaces or curves.');
  const factors = [...new Set(occurrences.map(({ representation }) => unitsOf(file, representation).length))];
  for (const factor of factors) {
    if (factor !== 1 && !options.units) report.note(convertedUnits(factor));
  }
  document.units = 'mm';

  // Each item is converted once, however often the assembly shows it.
  const items = new Map(occurrences.map((occurrence) => [occurrence.item, occurrence]));
  const converted = new Map<Entity, Geometry[]>();
  for (const [item, occurrence] of items) {
    const isShown = (member: Entity): boolean => !occurrence.hidden && !invisible.has(member);
    converted.set(item, await convertItem(file, occurrence, isShown, report));
    progress(converted.size / items.size, 'Reading STEP');
  }
  addOccurrences(document, file, occurrences, converted, context.stem);
  if (report.firstFault && Object.keys(document.objects).length === 0) throw report.firstFault;
  // Units from the caller replace the file's own, so its numbers go back to what they were.
  if (options.units && factors[0] !== 1) {
    const back = 1 / factors[0];
    document.objects = transformAll(document, scaling([back, back, back]));
  }
  coverGaps(document, context);
};
