import { endingOf } from '../document/file-types';
import { ModelError } from '../errors/model-error';
import { sheetToDxf } from './dxf/write-dxf';
import type { Sheet } from './flat/sheet';
import { sheetToPdf } from './pdf/write-pdf';
import { sheetToSvg } from './svg/write-svg';

export interface WrittenSheet {
  bytes: Uint8Array;
  warnings: string[];
}

/**
 * Writes a sheet at true size, in the format that the ending of `name` gives: .pdf, .svg or .dxf.
 *
 * @example
 * const { bytes, warnings } = await writeSheet(sheet, 'bracket.pdf');
 */
export async function writeSheet(sheet: Sheet, name: string): Promise<WrittenSheet> {
  const ending = endingOf(name);
  if (ending === 'svg') return { bytes: sheetToSvg(sheet), warnings: [] };
  if (ending === 'dxf') return { bytes: sheetToDxf(sheet), warnings: [] };
  if (ending !== 'pdf') throw new ModelError('A sheet is written as .pdf, .svg or .dxf.');
  const warnings = new Set<string>();
  const bytes = await sheetToPdf(sheet, (message) => warnings.add(message));
  return { bytes, warnings: [...warnings] };
}
