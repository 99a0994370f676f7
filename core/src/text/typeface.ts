// The only file that touches fontkit, which is loaded on first use.

import type { Font, Glyph } from 'fontkit';
import { ModelError } from '../errors/model-error';
import { distance, type Vec3 } from '../math/vec3';
import { bezierCurve } from '../spline/curve/primitives';
import type { NurbsCurve } from '../spline/types';

/** Lines and Bézier curves in the plane z = 0, head to tail and closed. */
export type Contour = NurbsCurve[];

/** Lengths are in capital heights. */
export interface PlacedGlyph {
  /** The characters that it stands for. */
  characters: string;
  contours: Contour[];
}

export interface Typeface {
  name: string;
  has(character: string): boolean;
  /** One line from the origin along x, kerned. `tracking` is added between glyphs. */
  setLine(line: string, tracking: number): { glyphs: PlacedGlyph[]; width: number };
}

/** For a font that neither states its capital height nor has an H. */
const USUAL_CAP_HEIGHT = 0.7;

/** Reads TrueType, OpenType, WOFF and WOFF2. Of a collection it takes the first font. */
export async function openTypeface(bytes: Uint8Array, fileName: string): Promise<Typeface> {
  const { create } = await import('fontkit');
  // Tables are decoded when first used, so damage can show at any time.
  function reading<T>(work: () => T): T {
    try {
      return work();
    } catch {
      throw new ModelError(`“${fileName}” is damaged, or is no TrueType, OpenType or WOFF font.`);
    }
  }
  return reading((): Typeface => {
    const file = create(bytes as Parameters<typeof create>[0]);
    const font = 'fonts' in file ? file.fonts[0] : file;
    const unit = 1 / capHeightOf(font);
    if (!(unit > 0 && unit < Infinity)) throw new RangeError();
    return {
      name: font.fullName || fileName,
      has: (character) => reading(() => font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0)),
      setLine: (line, tracking) => reading(() => setLine(font, line, tracking, unit)),
    };
  });
}

/** The H itself is measured, because the height that a font states is often missing or rounded. */
function capHeightOf(font: Font): number {
  const code = 'H'.charCodeAt(0);
  const measured = font.hasGlyphForCodePoint(code) ? font.glyphForCodePoint(code).path.bbox.maxY : 0;
  return measured > 0 ? measured : font.capHeight || USUAL_CAP_HEIGHT * font.unitsPerEm;
}

function setLine(font: Font, line: string, tracking: number, unit: number): ReturnType<Typeface['setLine']> {
  // A ligature would keep its letters together while the others are spaced out.
  const { glyphs, positions } = font.layout(line, tracking === 0 ? undefined : { liga: false, clig: false });
  let pen = 0;
  const placed = glyphs.map((glyph, i): PlacedGlyph => {
    const { xAdvance, xOffset, yOffset } = positions[i];
    if (i > 0 && xAdvance !== 0) pen += tracking;
    const start = pen;
    pen += xAdvance * unit;
    return {
      characters: String.fromCodePoint(...glyph.codePoints),
      contours: contoursOf(glyph, (x, y) => [start + (x + xOffset) * unit, (y + yOffset) * unit, 0]),
    };
  });
  return { glyphs: placed, width: pen };
}

function contoursOf({ path }: Glyph, place: (x: number, y: number) => Vec3): Contour[] {
  const runs: Vec3[][][] = [];
  let pen: Vec3 = [0, 0, 0];
  for (const { command, args } of path.commands) {
    const points = args.flatMap((x, i) => (i % 2 === 0 ? [place(x, args[i + 1])] : []));
    if (command === 'moveTo') runs.push([]);
    else if (points.some((point) => distance(point, pen) > 0)) runs.at(-1)?.push([pen, ...points]);
    pen = points.at(-1) ?? pen;
  }
  return runs.flatMap((segments) => {
    if (segments.length === 0) return [];
    const [start, end] = [segments[0][0], segments[segments.length - 1].at(-1) ?? pen];
    return [[...segments, ...(distance(start, end) > 0 ? [[end, start]] : [])].map((points) => bezierCurve(points))];
  });
}
