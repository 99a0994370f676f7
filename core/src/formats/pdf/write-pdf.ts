import type * as PdfLib from '@cantoo/pdf-lib';
import { MILLIMETRES_PER_UNIT } from '../../document/units';
import { addScaled, lerp, subtract, type Vec3 } from '../../math/vec3';
import { isCurveClosed } from '../../spline/curve/evaluate';
import type { NurbsCurve } from '../../spline/types';
import { readBundledFont } from '../../text/bundled-fonts';
import { LINE_WIDTH, pageOf } from '../flat/page';
import { angleOnArc, pointOnArc, polynomialSpans, segmentsOf, type ArcSegment, type Segment } from '../flat/segments';
import type { Sheet, SheetLabel, SheetLayer } from '../flat/sheet';
import { quote } from '../report';
import { singleLine } from '../text/names';

const POINTS_PER_MILLIMETRE = 72 / 25.4;
/** The longest side of a page, in its own units. A larger page needs a larger unit. */
const MAX_SIDE = 14400;
/** Of the font size, in Inter. */
const CAP_HEIGHT = 0.727;
/** A cubic over this angle strays from its arc by 7e-8 of the radius. */
const MAX_SWEEP = Math.PI / 8;
/** Ligatures and alternates have no characters of their own, so they would spoil a search. */
const FEATURES = { liga: false, calt: false, ccmp: false };

type Warn = (message: string) => void;

function cubicsOfArc(arc: ArcSegment): Vec3[][] {
  const count = Math.ceil(Math.abs(arc.sweep) / MAX_SWEEP);
  const [start, step] = [angleOnArc(arc, arc.from), arc.sweep / count];
  const handle = (4 / 3) * Math.tan(step / 4);
  const along = (angle: number, by: number): Vec3 =>
    addScaled(pointOnArc(arc, angle), subtract(pointOnArc(arc, angle + Math.PI / 2), arc.centre), by);
  return Array.from({ length: count }, (_, i) => {
    const [from, to] = [start + i * step, start + (i + 1) * step];
    return [along(from, handle), along(to, -handle), along(to, 0)];
  });
}

/** Each without its first point. */
function cubicsOf(segment: Exclude<Segment, { kind: 'line' }>, tolerance: number): Vec3[][] {
  if (segment.kind === 'arc') return cubicsOfArc(segment);
  return polynomialSpans(segment.span, tolerance).map(([a, b, c, ...rest]) =>
    rest.length > 0 ? [b, c, ...rest] : [lerp(a, b, 2 / 3), lerp(c, b, 2 / 3), c],
  );
}

class PageWriter {
  private readonly page: PdfLib.PDFPage;
  private readonly corner: Vec3;
  /** The page's units in one millimetre, and in one of the sheet's units. */
  private readonly perMillimetre: number;
  private readonly perUnit: number;

  constructor(
    private readonly pdf: typeof PdfLib,
    file: PdfLib.PDFDocument,
    private readonly sheet: Sheet,
    private readonly warn: Warn,
  ) {
    const { min, max } = pageOf(sheet);
    const [width, height] = subtract(max, min);
    const points = Math.max(width, height) * MILLIMETRES_PER_UNIT[sheet.units] * POINTS_PER_MILLIMETRE;
    const userUnit = Math.ceil(points / MAX_SIDE);
    this.corner = min;
    this.perMillimetre = POINTS_PER_MILLIMETRE / userUnit;
    this.perUnit = this.perMillimetre * MILLIMETRES_PER_UNIT[sheet.units];
    this.page = file.addPage([width * this.perUnit, height * this.perUnit]);
    if (userUnit > 1) {
      this.page.node.set(pdf.PDFName.of('UserUnit'), pdf.PDFNumber.of(userUnit));
      warn(`The page is over 5.08 m long, and some PDF viewers will show it at 1:${userUnit}. Measure a print.`);
    }
  }

  writeLines({ color, style = {}, curves }: SheetLayer): void {
    const { pdf, page, perMillimetre } = this;
    const dashes = (style.dashes ?? []).map((dash) => dash * perMillimetre);
    page.pushOperators(
      pdf.setLineWidth((style.width ?? LINE_WIDTH) * perMillimetre),
      pdf.setDashPattern(dashes, 0),
      pdf.setLineCap(style.dashes ? pdf.LineCapStyle.Butt : pdf.LineCapStyle.Round),
      pdf.setLineJoin(pdf.LineJoinStyle.Round),
    );
    for (const each of curves) {
      page.pushOperators(pdf.setStrokingColor(this.colorOf(each.color ?? color)));
      this.writeCurve(each.curve);
    }
  }

  writeLabels({ color, labels = [] }: SheetLayer, font: PdfLib.PDFFont): void {
    const known = new Set(font.getCharacterSet());
    for (const label of labels) {
      const given = singleLine(label.text).normalize();
      const text = given.replace(/./gsu, (character) => (known.has(character.codePointAt(0) ?? 0) ? character : '?'));
      if (text !== given) this.warn(`The PDF’s font lacks letters of ${quote(given)}. SVG and DXF keep them.`);
      this.writeLabel({ ...label, text }, font, color);
    }
  }

  private writeLabel(label: SheetLabel, font: PdfLib.PDFFont, color?: string): void {
    const { text, at, height, angle = 0, anchor = 'start' } = label;
    const size = (height * this.perUnit) / CAP_HEIGHT;
    const back = font.widthOfTextAtSize(text, size) * { start: 0, middle: 0.5, end: 1 }[anchor];
    const [x, y] = this.place(addScaled(at, [Math.cos(angle), Math.sin(angle), 0], -back / this.perUnit));
    this.page.drawText(text, { x, y, size, font, color: this.colorOf(color), rotate: this.pdf.radians(angle) });
  }

  private writeCurve(curve: NurbsCurve): void {
    const { pdf, page } = this;
    const segments = segmentsOf(curve);
    if (segments.length === 0) return;
    page.pushOperators(pdf.moveTo(...this.place(segments[0].from)));
    for (const segment of segments) {
      if (segment.kind === 'line') page.pushOperators(pdf.lineTo(...this.place(segment.to)));
      else {
        for (const [a, b, c] of cubicsOf(segment, this.sheet.tolerance)) {
          page.pushOperators(pdf.appendBezierCurve(...this.place(a), ...this.place(b), ...this.place(c)));
        }
      }
    }
    page.pushOperators(...(isCurveClosed(curve) ? [pdf.closePath()] : []), pdf.stroke());
  }

  private place(point: Vec3): [number, number] {
    const [x, y] = subtract(point, this.corner).map((value) => +(value * this.perUnit).toFixed(4));
    return [x, y];
  }

  private colorOf(color = '#000000'): PdfLib.Color {
    const [red, green, blue] = [1, 3, 5].map((at) => +(parseInt(color.slice(at, at + 2), 16) / 255).toFixed(4));
    return this.pdf.rgb(red, green, blue);
  }
}

async function embedInter(file: PdfLib.PDFDocument): Promise<PdfLib.PDFFont> {
  const [{ create }, bytes] = await Promise.all([import('fontkit'), readBundledFont('regular')]);
  file.registerFontkit({ create });
  return file.embedFont(bytes ?? new Uint8Array(), { subset: true, features: FEATURES });
}

/** One page at true size, without the hidden layers. Labels stay text. The library is loaded on first use. */
export async function sheetToPdf(sheet: Sheet, warn: Warn): Promise<Uint8Array> {
  const pdf = await import('@cantoo/pdf-lib');
  const file = await pdf.PDFDocument.create({ updateMetadata: false });
  file.setTitle(sheet.title);
  file.setCreator('Batten');
  file.catalog.getOrCreateViewerPreferences().setPrintScaling(pdf.PrintScaling.None);
  const writer = new PageWriter(pdf, file, sheet, warn);
  const layers = sheet.layers.filter(({ hidden }) => !hidden);
  for (const layer of layers) writer.writeLines(layer);
  if (layers.some(({ labels }) => labels?.length)) {
    const font = await embedInter(file);
    for (const layer of layers) writer.writeLabels(layer, font);
  }
  return file.save({ useObjectStreams: false });
}
