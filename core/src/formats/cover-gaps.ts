import type { ModelDocument } from '../document/types';
import { MILLIMETRES_PER_UNIT } from '../document/units';
import type { ReadContext } from './types';

/** An edge's stored tolerance is at least this many times its gap. */
const TOLERANCE_PER_GAP = 1.5;

/** Faces that the file joins are meant to be joined, so the document's tolerance must not call their gaps faults. */
export function coverGaps(document: ModelDocument, { options, report }: ReadContext): void {
  const units = options.units ?? document.units;
  const widest = Object.values(document.objects)
    .flatMap((object) => (object.kind === 'nurbs' ? (object.topology?.edges ?? []) : []))
    .reduce((max, { uses, tolerance }) => (uses.length > 1 ? Math.max(max, tolerance) : max), 0);
  // The tolerance is in millimetres until the reading ends, even where the coordinates are taken as other units.
  const millimetres = widest * MILLIMETRES_PER_UNIT[units];
  if (millimetres / TOLERANCE_PER_GAP <= document.tolerance) return;
  document.tolerance = millimetres;
  report.note(`The tolerance was raised to ${+widest.toPrecision(2)} ${units}, to cover the gaps between its faces.`);
}
