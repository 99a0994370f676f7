import type { Sheet } from '@batten/core/formats/flat/sheet';
import { writeSheet } from '@batten/core/formats/write-sheet';
import { decodePDFRawStream, PDFDocument, PDFName, PDFRawStream } from '@cantoo/pdf-lib';
import { expect, it } from 'vitest';

function sheetOf(inches: number, text: string): Sheet {
  const curve = { degree: 1, knots: [0, 0, 1, 1], points: [1, 1, 0, 3, 2, 0] };
  const layers: Sheet['layers'] = [{ name: 'A', curves: [{ curve }], labels: [{ text, at: [1, 3, 0], height: 0.2 }] }];
  return { title: text, units: 'in', tolerance: 1e-4, page: { min: [0, 0, 0], max: [inches, 5, 0] }, layers };
}

const streamsOf = (file: PDFDocument): string =>
  file.context
    .enumerateIndirectObjects()
    .map(([, item]) =>
      item instanceof PDFRawStream ? new TextDecoder().decode(decodePDFRawStream(item).decode()) : '',
    )
    .join('\n');

it('writes a PDF at true size, in which names stay text', async () => {
  const { bytes, warnings } = await writeSheet(sheetOf(10, 'Киль (Ω) \\'), 'a.PDF');
  const file = await PDFDocument.load(bytes);
  expect(warnings).toEqual([]);
  expect(file.getPage(0).getWidth()).toBeCloseTo(720, 9);
  expect(streamsOf(file)).toContain('72 72 m\n216 144 l');
  expect(streamsOf(file)).toMatch(/<041a>[^]*<03a9>/i);
});

it('keeps a page of over 200 inches true, and warns of it and of missing letters', async () => {
  const { bytes, warnings } = await writeSheet(sheetOf(300, '船'), 'a.pdf');
  const page = (await PDFDocument.load(bytes)).getPage(0);
  expect(page.getWidth() * Number(page.node.get(PDFName.of('UserUnit'))?.toString())).toBeCloseTo(300 * 72, 6);
  expect(warnings).toEqual([expect.stringContaining('1:2'), expect.stringContaining('船')]);
});

it('refuses other endings', async () => {
  await expect(writeSheet(sheetOf(1, ''), 'a.png')).rejects.toThrow('.pdf, .svg or .dxf');
});
