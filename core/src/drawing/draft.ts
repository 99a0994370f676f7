import type { Units } from '../document/types';
import type { Sheet, SheetLabel, SheetLayer } from '../formats/flat/sheet';
import type { Progress } from '../formats/types';
import { boxCenter, type Box } from '../math/box';
import { addScaled, lerp, normalize, subtract, type Vec3 } from '../math/vec3';
import { polylineCurve } from '../spline/curve/primitives';
import { mapCurvePoints } from '../spline/curve/shape';
import type { NurbsCurve } from '../spline/types';
import { BORDER, TITLE_HEIGHT, type Layout } from './layout';
import type { EdgedMesh } from './mesh-edges';
import { formatScale } from './options';

/** What is drawn. */
export interface Model {
  meshes: EdgedMesh[];
  bounds: Box;
  /** Of the meshes. */
  tolerance: number;
  units: Units;
  progress?: Progress;
}

export interface Drawing {
  /** In millimetres on paper. */
  sheet: Sheet;
  /** Paper over model. */
  scale: number;
  warnings: string[];
}

/** In the order of drawing. */
const PENS = {
  Grid: { color: '#9aa0a6', style: { width: 0.13 } },
  Hidden: { color: '#555555', style: { width: 0.25, dashes: [2, 1] } },
  'Tangent edges': { color: '#666666', style: { width: 0.18 } },
  Buttocks: { color: '#1b7a3d', style: { width: 0.25 } },
  Waterlines: { color: '#1560bd', style: { width: 0.25 } },
  'Design waterline': { color: '#1560bd', style: { width: 0.5 } },
  Stations: { color: '#b3261e', style: { width: 0.25 } },
  Outline: { style: { width: 0.35 } },
  Visible: { style: { width: 0.5 } },
  Dimensions: { style: { width: 0.18 } },
  Labels: {},
  Frame: { style: { width: 0.35 } },
};
export type Pen = keyof typeof PENS;

/** From a view to the paper. */
export type Placement = (point: Vec3) => Vec3;

/** In millimetres. */
const DIMENSION_OFFSET = 9;
const ARROW_LENGTH = 3;
const [NAME_WIDTH, FACT_WIDTH] = [76, 30];
/** A generous width for a letter, in capital heights. */
export const LETTER_WIDTH = 0.9;

export function centredIn(room: Box, view: Box, factor: number): Placement {
  const [target, source] = [boxCenter(room), boxCenter(view)];
  return ([x, y]) => [target[0] + factor * (x - source[0]), target[1] + factor * (y - source[1]), 0];
}

/** With the decimals that the tolerance supports. */
export function formatLength(value: number, tolerance: number): string {
  return String(Number(value.toFixed(Math.min(20, Math.max(0, Math.ceil(-Math.log10(2 * tolerance)))))));
}

/** A sheet that is being drawn on, in millimetres. */
export class Draft {
  private readonly layers = Object.fromEntries(
    Object.entries(PENS).map(([name, pen]): [string, SheetLayer] => [name, { name, ...pen, curves: [], labels: [] }]),
  );

  constructor(private readonly layout: Layout) {}

  curves(pen: Pen, curves: NurbsCurve[], place: Placement, name?: string): void {
    for (const curve of curves) this.layers[pen].curves.push({ curve: mapCurvePoints(curve, place), name });
  }

  line(pen: Pen, ...points: Vec3[]): void {
    this.layers[pen].curves.push({ curve: polylineCurve(points) });
  }

  label(pen: Pen, label: SheetLabel): void {
    this.layers[pen].labels?.push(label);
  }

  /** Measures from one point to the other, on the side that the unit vector `away` points to. */
  dimension(from: Vec3, to: Vec3, away: Vec3, text: string): void {
    const along = normalize(subtract(to, from));
    const [start, end] = [from, to].map((point) => addScaled(point, away, DIMENSION_OFFSET));
    // Arrows that have no room between the ends point at them from outside.
    const isTight = Math.hypot(...subtract(to, from)) < 3 * ARROW_LENGTH;
    const overhang = isTight ? 2 * ARROW_LENGTH : 0;
    this.line('Dimensions', addScaled(start, along, -overhang), addScaled(end, along, overhang));
    for (const tip of [start, end]) {
      const tail = addScaled(tip, along, (tip === start) === isTight ? -ARROW_LENGTH : ARROW_LENGTH);
      this.line('Dimensions', addScaled(tip, away, 1.5 - DIMENSION_OFFSET), addScaled(tip, away, 2));
      this.line('Dimensions', addScaled(tail, away, 0.6), tip, addScaled(tail, away, -0.6));
    }
    const at = addScaled(lerp(start, end, 0.5), [-along[1], along[0], 0], isTight ? 2.5 : 1.2);
    this.label('Dimensions', { text, at, height: 2.8, angle: Math.atan2(along[1], along[0]), anchor: 'middle' });
  }

  /** Adds the frame and the title block. `facts` are headings with their values. */
  finish(title: string, facts: [string, string][], hasScale = true): Drawing {
    const { page, paper = page.join(' × '), scale } = this.layout;
    const [right, top, rule] = [page[0] - BORDER, page[1] - BORDER, BORDER + TITLE_HEIGHT];
    const corner: Vec3 = [BORDER, BORDER, 0];
    this.line('Frame', corner, [right, BORDER, 0], [right, top, 0], [BORDER, top, 0], corner);
    const fields = [['Title', title], ['Scale', hasScale ? formatScale(scale) : 'None'], ...facts, ['Paper', paper]];
    let x = right - NAME_WIDTH - FACT_WIDTH * (fields.length - 1);
    this.line('Frame', [x, rule, 0], [right, rule, 0]);
    fields.forEach(([heading, text], index) => {
      const width = index === 0 ? NAME_WIDTH : FACT_WIDTH;
      const height = Math.min(index === 0 ? 4.5 : 3, (width - 4) / (LETTER_WIDTH * text.length));
      this.line('Frame', [x, BORDER, 0], [x, rule, 0]);
      this.label('Frame', { text: heading, at: [x + 2, rule - 4, 0], height: 1.8 });
      this.label('Frame', { text, at: [x + 2, BORDER + 3.5, 0], height });
      x += width;
    });
    const layers = Object.values(this.layers).filter(({ curves, labels = [] }) => curves.length + labels.length > 0);
    const box: Box = { min: [0, 0, 0], max: [page[0], page[1], 0] };
    return { sheet: { title, units: 'mm', tolerance: 1e-3, page: box, layers }, scale, warnings: [] };
  }
}
