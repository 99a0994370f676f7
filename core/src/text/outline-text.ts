import { ModelError } from '../errors/model-error';
import { add } from '../math/vec3';
import { DisjointSets } from '../math/disjoint-sets';
import { arcRect, rectsMeet, unionOfRects, type Rect } from '../shell/region/arc';
import { closedChain } from '../shell/region/curve-arcs';
import { DividedDomain } from '../shell/region/divided-domain';
import { windingNumber } from '../shell/region/winding-number';
import { joinChain } from '../spline/curve/join';
import { mapCurvePoints } from '../spline/curve/shape';
import type { NurbsCurve } from '../spline/types';
import type { Contour, PlacedGlyph, Typeface } from './typeface';

export const MAX_CHARACTERS = 500;
const MAX_NAMED = 8;

/** Lengths are in capital heights. */
export interface TextLayout {
  align: 'left' | 'centre' | 'right';
  /** From one baseline to the next. */
  lineSpacing: number;
  letterSpacing: number;
}

/** What one glyph covers, or several that overlap. */
export interface Lettering {
  characters: string;
  /** Closed and apart from each other: outer ones anticlockwise, holes clockwise. */
  outlines: NurbsCurve[];
}

/** The text in the plane z = 0, with capitals 1 high and the first baseline on the x axis. */
export function outlineText(typeface: Typeface, text: string, layout: TextLayout): Lettering[] {
  const lines = text
    .normalize('NFC')
    .replaceAll('\t', ' ')
    .split(/\r\n?|\n/);
  requireGlyphs(typeface, [...lines.join('')]);
  const glyphs = lines.flatMap((line, row) => {
    const set = typeface.setLine(line, layout.letterSpacing);
    const left = -set.width * { left: 0, centre: 0.5, right: 1 }[layout.align];
    const place = (curve: NurbsCurve): NurbsCurve =>
      mapCurvePoints(curve, (point) => add(point, [left, -row * layout.lineSpacing, 0]));
    return set.glyphs.map((glyph) => ({ ...glyph, contours: glyph.contours.map((contour) => contour.map(place)) }));
  });
  const drawn = glyphs.filter(({ contours }) => contours.length > 0);
  if (drawn.length === 0) throw new ModelError('The text is empty. Type some letters.');
  return clustersOf(drawn).flatMap(letteringsOf);
}

function requireGlyphs(typeface: Typeface, characters: string[]): void {
  if (characters.length > MAX_CHARACTERS)
    throw new ModelError(`The text has ${characters.length} characters, and may have ${MAX_CHARACTERS}. Divide it.`);
  const missing = [...new Set(characters)].filter((character) => !typeface.has(character));
  if (missing.length === 0) return;
  const names = missing.slice(0, MAX_NAMED).map((character) => {
    const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
    return /[\p{C}\p{Z}]/u.test(character) ? code : `“${character}” (${code})`;
  });
  const more = missing.length > MAX_NAMED ? ` and ${missing.length - MAX_NAMED} more` : '';
  throw new ModelError(`The font ${typeface.name} has no ${names.join(', ')}${more}. Choose another font.`);
}

const rectOf = (contours: Contour[]): Rect => unionOfRects(contours.flat().map(({ points }) => arcRect(points)));

/** Glyphs that may overlap, in the order of the text. */
function clustersOf(glyphs: PlacedGlyph[]): PlacedGlyph[][] {
  const rects = glyphs.map(({ contours }) => rectOf(contours));
  const linked = new DisjointSets(glyphs.length);
  rects.forEach((rect, i) => rects.slice(0, i).forEach((other, j) => rectsMeet(rect, other, 0) && linked.unite(i, j)));
  const clusters = new Map<number, PlacedGlyph[]>();
  glyphs.forEach((glyph, i) => clusters.set(linked.find(i), [...(clusters.get(linked.find(i)) ?? []), glyph]));
  return [...clusters.values()];
}

/** Fonts are filled by the non-zero rule, and many draw a letter as strokes that overlap. */
function letteringsOf(glyphs: PlacedGlyph[]): Lettering[] {
  const contours = glyphs.flatMap((glyph) => glyph.contours);
  const [left, bottom, right, top] = rectOf(contours);
  const size = Math.max(right - left, top - bottom);
  const plane = new DividedDomain([left, bottom, left + size, bottom + size], [], contours.flat());
  const chains = glyphs.map((glyph) => glyph.contours.flatMap(closedChain));
  const cells = plane.cellsWhere((point) => chains.some((chain) => windingNumber(chain, point) !== 0));
  const regions: Contour[][] = [];
  for (const { hole, curves } of plane.outline(cells).loops) {
    if (!hole) regions.push([]);
    regions[regions.length - 1].push(curves);
  }
  const rects = glyphs.map((glyph) => rectOf(glyph.contours));
  return regions
    .map((region) => ({ region, rect: rectOf(region) }))
    .sort((a, b) => a.rect[0] - b.rect[0])
    .map(({ region, rect }) => ({
      characters: glyphs.flatMap(({ characters }, i) => (mostlyShared(rects[i], rect) ? characters : [])).join(''),
      outlines: region.map((curves) => joinChain({ curves, closed: true })),
    }));
}

/** Kerned neighbours reach only a little into each other's rectangles. */
function mostlyShared(a: Rect, b: Rect): boolean {
  return [0, 1].every((axis) => {
    const shared = Math.min(a[axis + 2], b[axis + 2]) - Math.max(a[axis], b[axis]);
    return shared > 0.6 * Math.min(a[axis + 2] - a[axis], b[axis + 2] - b[axis]);
  });
}
