import type { Units } from '../../document/types';
import { MILLIMETRES_PER_UNIT } from '../../document/units';
import { toDegrees } from '../../math/angles';
import type { Box } from '../../math/box';
import { length, type Vec3 } from '../../math/vec3';
import { isCurveClosed } from '../../spline/curve/evaluate';
import type { NurbsCurve } from '../../spline/types';
import { documentSheet } from '../flat/document-sheet';
import { LINE_WIDTH, pageOf } from '../flat/page';
import {
  angleOnArc,
  isFullTurn,
  pointOnArc,
  polynomialSpans,
  segmentsOf,
  type ArcSegment,
  type Segment,
} from '../flat/segments';
import type { Sheet, SheetCurve, SheetLabel, SheetLayer } from '../flat/sheet';
import { TextOutput } from '../text/text-output';
import { escapeXml } from '../text/xml';
import type { ExactWriter } from '../types';

/** SVG has no metres or feet. */
const PAGE_UNITS: Record<Units, Units> = { mm: 'mm', cm: 'cm', m: 'mm', in: 'in', ft: 'in' };
/** Of the font size, in common sans-serif fonts. */
const CAP_HEIGHT = 0.72;

class SvgWriter {
  private readonly out = new TextOutput();
  private readonly page: Box;
  private readonly decimals: number;

  constructor(private readonly sheet: Sheet) {
    this.page = pageOf(sheet);
    const extent = Math.max(...[...this.page.min, ...this.page.max].map(Math.abs));
    this.decimals = Math.max(0, 13 - Math.ceil(Math.log10(extent)));
  }

  bytes(): Uint8Array {
    const { out, sheet, page } = this;
    const unit = PAGE_UNITS[sheet.units];
    const size = [0, 1].map((axis) => this.number(page.max[axis] - page.min[axis]));
    const factor = MILLIMETRES_PER_UNIT[sheet.units] / MILLIMETRES_PER_UNIT[unit];
    const [width, height] = size.map((side) => `${+(side * factor).toPrecision(15)}${unit}`);
    const viewBox = [this.number(page.min[0]), this.number(page.min[1]), ...size].join(' ');
    out.line('<?xml version="1.0" encoding="UTF-8"?>');
    out.line(
      `<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" width="${width}" height="${height}" viewBox="${viewBox}">`,
    );
    out.line(`<title>${escapeXml(sheet.title)}</title>`);
    for (const layer of sheet.layers) this.writeLayer(layer);
    out.line('</svg>');
    return out.bytes();
  }

  private number(value: number): number {
    return +value.toFixed(this.decimals);
  }

  /** With y turned down about the middle of the page, which is how the reader turns it up. */
  private place([x, y]: Vec3): number[] {
    return [this.number(x), this.number(this.page.min[1] + this.page.max[1] - y)];
  }

  private writeLayer({ name, color = '#000000', hidden, style = {}, curves, labels = [] }: SheetLayer): void {
    const onPaper = (millimetres: number): number => this.number(millimetres / MILLIMETRES_PER_UNIT[this.sheet.units]);
    const dashes = style.dashes ? ` stroke-dasharray="${style.dashes.map(onPaper).join(' ')}"` : '';
    const pen = `fill="none" stroke="${color}" stroke-width="${onPaper(style.width ?? LINE_WIDTH)}"${dashes}`;
    const display = hidden ? ' style="display:none"' : '';
    this.out.line(`<g inkscape:groupmode="layer" inkscape:label="${escapeXml(name)}" ${pen}${display}>`);
    for (const curve of curves) this.writeCurve(curve);
    for (const label of labels) this.writeLabel(label, color);
    this.out.line('</g>');
  }

  private writeCurve({ curve, name, color }: SheetCurve): void {
    const segments = segmentsOf(curve);
    if (segments.length === 0) return;
    const [tag, shape] = this.shapeOf(curve, segments);
    const title = name ? `<title>${escapeXml(name)}</title>` : '';
    this.out.line(`<${tag} ${shape}${color ? ` stroke="${color}"` : ''}>${title}</${tag}>`);
  }

  private shapeOf(curve: NurbsCurve, segments: Segment[]): [tag: string, attributes: string] {
    const [first] = segments;
    if (segments.length === 1 && first.kind === 'arc' && isFullTurn(first)) {
      const [[x, y], [major, minor, turn]] = [this.place(first.centre), this.axesOf(first)];
      if (first.ratio === 1) return ['circle', `cx="${x}" cy="${y}" r="${major}"`];
      return ['ellipse', `cx="${x}" cy="${y}" rx="${major}" ry="${minor}" transform="rotate(${turn} ${x} ${y})"`];
    }
    const closed = isCurveClosed(curve);
    const drawn = closed && segments.at(-1)?.kind === 'line' ? segments.slice(0, -1) : segments;
    const commands = drawn.flatMap((segment) => this.commandsOf(segment)).join(' ');
    return ['path', `d="M${this.place(first.from).join(' ')} ${commands}${closed ? ' Z' : ''}"`];
  }

  private axesOf({ major, ratio }: ArcSegment): number[] {
    const turn = -toDegrees(Math.atan2(major[1], major[0]));
    return [this.number(length(major)), this.number(ratio * length(major)), +turn.toFixed(11)];
  }

  private commandsOf(segment: Segment): string[] {
    const list = (points: Vec3[]): string => points.flatMap((point) => this.place(point)).join(' ');
    if (segment.kind === 'line') return [`L${list([segment.to])}`];
    if (segment.kind === 'bezier') {
      const spans = polynomialSpans(segment.span, this.sheet.tolerance);
      return spans.map((points) => `${points.length === 3 ? 'Q' : 'C'}${list(points.slice(1))}`);
    }
    // The ends of an arc near a half or a whole turn fix its centre badly, so it goes in quarters at most.
    const { from, to, sweep } = segment;
    const [start, count] = [angleOnArc(segment, from), Math.ceil(Math.abs(sweep) / (Math.PI / 2) - 1e-6) || 1];
    return Array.from({ length: count }, (_, i) => {
      const end = i === count - 1 ? to : pointOnArc(segment, start + (sweep * (i + 1)) / count);
      return `A${this.axesOf(segment).join(' ')} 0 ${sweep > 0 ? 0 : 1} ${list([end])}`;
    });
  }

  private writeLabel({ text, at, height, angle = 0, anchor = 'start' }: SheetLabel, color: string): void {
    // Scaled, because viewers draw fonts of a tiny size badly.
    const placement = `translate(${this.place(at).join(' ')}) rotate(${+(-toDegrees(angle)).toFixed(9)}) scale(${this.number(height / CAP_HEIGHT / 10)})`;
    const font = `font-family="sans-serif" font-size="10" text-anchor="${anchor}" fill="${color}" stroke="none"`;
    this.out.line(`<text transform="${placement}" ${font}>${escapeXml(text)}</text>`);
  }
}

export const sheetToSvg = (sheet: Sheet): Uint8Array => new SvgWriter(sheet).bytes();

export const writeSvg: ExactWriter = (document, context) => ({
  bytes: sheetToSvg(documentSheet(document, context, false)),
});
