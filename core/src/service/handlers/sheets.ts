import { MILLIMETRES_PER_UNIT } from '../../document/units';
import { LINE_WIDTH, pageOf } from '../../formats/flat/page';
import type { Sheet } from '../../formats/flat/sheet';
import { sheetToSvg } from '../../formats/svg/write-svg';
import { writeSheet, type WrittenSheet } from '../../formats/write-sheet';
import { subtract } from '../../math/vec3';

/** As a fraction of the page. Thinner lines would vanish on a screen. */
const MIN_PREVIEW_WIDTH = 1 / 1800;

export const sheetHandlers = {
  writeSheet({ sheet, name }: { sheet: Sheet; name: string }): Promise<WrittenSheet> {
    return writeSheet(sheet, name);
  },

  /** As SVG. */
  previewSheet({ sheet }: { sheet: Sheet }): Uint8Array {
    const page = pageOf(sheet);
    const thinnest = MIN_PREVIEW_WIDTH * Math.max(...subtract(page.max, page.min)) * MILLIMETRES_PER_UNIT[sheet.units];
    const layers = sheet.layers.map((layer) => {
      const { width = LINE_WIDTH, dashes } = layer.style ?? {};
      const factor = Math.max(1, thinnest / width);
      return { ...layer, style: { width: factor * width, dashes: dashes?.map((dash) => factor * dash) } };
    });
    return sheetToSvg({ ...sheet, page, layers });
  },
};
