import type { ModelDocument } from '../../document/types';
import { MILLIMETRES_PER_UNIT } from '../../document/units';
import type { Affine } from '../../math/affine';
import type { ReadContext } from '../types';
import { fitViewBox, matrix, parseLength, physicalUnitOf, viewBoxOf, type Viewport } from './coordinates';
import type { SvgFile } from './parse-svg';

/** CSS has 96. Illustrator counts points, and Inkscape had 90 before version 0.92. */
function pixelsPerInchOf({ root, isIllustrator }: SvgFile): number {
  const version = root.attributes['inkscape:version'];
  if (version) return parseFloat(version) < 0.92 ? 90 : 96;
  return isIllustrator ? 72 : 96;
}

/**
 * Sets the document's units, and gives the map from the file's coordinates into them. It turns y up about the middle
 * of the page, so that a page which starts at 0 has its lower left corner on the origin.
 */
export function readPage(
  file: SvgFile,
  document: ModelDocument,
  { options, report }: ReadContext,
): { placement: Affine; viewport: Viewport } {
  const { root } = file;
  const [box, pixelsPerInch] = [viewBoxOf(root), pixelsPerInchOf(file)];
  const stated = [root.attributes.width, root.attributes.height].map((text) =>
    text?.includes('%') ? undefined : text,
  );
  const [width, height] = stated.map(
    (text) => parseLength(text, 0, { width: 0, height: 0, pixelsPerInch }) || undefined,
  );
  const [, top, boxWidth, boxHeight] = box ?? [0, 0, width ?? 0, height ?? 0];

  let [scaleX, scaleY] = [1, 1];
  if (!options.units) {
    const unit = physicalUnitOf(stated[0]) ?? physicalUnitOf(stated[1]);
    if (!unit) {
      report.note(
        `The file states no physical size, so ${pixelsPerInch} pixels were taken as an inch. To take its numbers as they are, choose its units.`,
      );
    }
    document.units = unit === 'in' || unit === 'cm' ? unit : 'mm';
    const perPixel = 25.4 / pixelsPerInch / MILLIMETRES_PER_UNIT[document.units];
    const zoom = width ? width / boxWidth : height ? height / boxHeight : 1;
    const fit = box && fitViewBox(root, box, width ?? zoom * boxWidth, height ?? zoom * boxHeight);
    // Rounding undoes the way through pixels, so that a millimetre is exactly one.
    [scaleX, scaleY] = [fit?.x[0] ?? 1, fit?.y[1] ?? 1].map((factor) => +(factor * perPixel).toPrecision(15));
  }
  return {
    placement: matrix(scaleX, 0, 0, -scaleY, 0, scaleY * (2 * top + boxHeight)),
    viewport: { width: boxWidth, height: boxHeight, pixelsPerInch },
  };
}
