import type { ModelDocument, Units } from '../../../document/types';
import { MILLIMETRES_PER_UNIT } from '../../../document/units';
import { scaling, type Affine } from '../../../math/affine';
import { IDENTITY } from '../../../math/affine-algebra';
import { counted } from '../../../math/counted';
import { coverGaps } from '../../cover-gaps';
import { convertedUnits } from '../../converted-units';
import type { ReadContext, Reader } from '../../types';
import { consume, itemsOf, type File3dm, type Rhino } from '../api';
import { OTHER_UNIT_SYSTEMS, UNIT_SYSTEMS } from '../units';
import { withRhino } from '../with-rhino';
import { surveyArchive, unreadable } from './archive';
import { placeObjects } from './place-objects';

export const readRhino: Reader = async (bytes, document, context) => {
  const { report, progress } = context;
  progress(0, 'Reading Rhino');
  const archive = surveyArchive(bytes);
  await withRhino((rhino) => {
    const opened = rhino.File3dm.fromByteArray(bytes);
    if (!opened) throw unreadable(archive);
    consume(opened, (file) => {
      const scale = adoptUnits(rhino, file, document, context);
      // Lights have a table of their own in the file.
      const found = itemsOf(file.objects()).filter((object) => object.geometry()?.constructor.name !== 'Light');
      const lost = archive.objectCount - found.length;
      if (lost > 0) report.note(`Skipped ${counted(lost, 'object')} that could not be read.`, undefined, true);
      placeObjects(rhino, file, scale, document, context);
    });
    return bytes.length;
  }, 'The file is damaged, or too large for the library that reads it.');
  coverGaps(document, context);
};

/** Sets the document's units and tolerance, and returns the map that leads to those units. */
function adoptUnits(rhino: Rhino, file: File3dm, document: ModelDocument, { options, report }: ReadContext): Affine {
  const { modelUnitSystem, modelAbsoluteTolerance } = file.settings();
  const isStated = (name: string): boolean => rhino.UnitSystem[name] === modelUnitSystem;
  const own = options.units ?? (Object.keys(UNIT_SYSTEMS) as Units[]).find((units) => isStated(UNIT_SYSTEMS[units]));
  const other = own ? undefined : Object.keys(OTHER_UNIT_SYSTEMS).find(isStated);
  const factor = other ? OTHER_UNIT_SYSTEMS[other] : 1;
  document.units = own ?? (other ? 'mm' : document.units);
  if (other) report.note(convertedUnits(factor));
  else if (!own)
    report.note(`The file states no units that Batten knows, so its numbers were taken as ${document.units}.`);
  // The tolerance is in millimetres until the reading ends.
  const tolerance = modelAbsoluteTolerance * factor * MILLIMETRES_PER_UNIT[document.units];
  if (tolerance > 1e-9 && tolerance < 1e9) document.tolerance = tolerance;
  return other ? scaling([factor, factor, factor]) : IDENTITY;
}
