import type { Units } from '../document/types';
import { MILLIMETRES_PER_UNIT } from '../document/units';
import { ModelError } from '../errors/model-error';
import type { Box } from '../math/box';
import { formatScale, PAPERS, type Paper, type PaperOptions } from './options';

/** In millimetres on paper, like all that follows. */
export const BORDER = 10;
export const TITLE_HEIGHT = 16;
/** Around each view, for its dimensions and labels. */
export const PADDING = 17;
const MAX_PAGE = 1e6;

/** Those of ISO 5455, with the steps between them that are usual for hulls and buildings. */
const REDUCTIONS = [1, 2, 2.5, 4, 5];
const ENLARGEMENTS = [1, 2, 5];
const SCALES = Array.from({ length: 10 }, (_, power) => [
  ...REDUCTIONS.map((step) => 1 / (step * 10 ** power)),
  ...ENLARGEMENTS.map((step) => step * 10 ** power),
])
  .flat()
  .sort((a, b) => b - a);

/** A view's place in a table, whose rows count upwards. */
export interface Cell {
  at: [column: number, row: number];
  /** In model units. A view that has no scale has none, and takes the room that is left. */
  size?: [number, number];
}

export interface Layout {
  paper?: Paper;
  page: number[];
  scale: number;
  /** Millimetres on paper for one unit of the model. */
  factor: number;
  /** Which of the arrangements was taken, and the room of each of its cells. */
  arrangement: number;
  rooms: Box[];
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const MARGINS = [2 * BORDER, 2 * BORDER + TITLE_HEIGHT];

/** The least widths of the columns, and heights of the rows. */
function tracksOf(cells: Cell[], factor: number, page: number[]): number[][] {
  return [0, 1].map((axis) => {
    const tracks = [0, 0, 0];
    for (const { at, size } of cells) {
      tracks[at[axis]] = Math.max(tracks[at[axis]], size ? size[axis] * factor + 2 * PADDING : page[axis] / 4);
    }
    return tracks;
  });
}

function roomsOf(cells: Cell[], factor: number, page: number[]): Box[] | undefined {
  const least = tracksOf(cells, factor, page);
  const spare = least.map((tracks, axis) => page[axis] - MARGINS[axis] - sum(tracks));
  if (Math.min(...spare) < -1e-6) return undefined;
  const [columns, rows] = least.map((tracks, axis) =>
    tracks.map((track) => track && track + spare[axis] / tracks.filter(Boolean).length),
  );
  return cells.map(({ at: [column, row] }) => {
    const [x, y] = [BORDER + sum(columns.slice(0, column)), BORDER + TITLE_HEIGHT + sum(rows.slice(0, row))];
    return { min: [x, y, 0], max: [x + columns[column], y + rows[row], 0] };
  });
}

/** Chooses scale and paper, and the first of the arrangements that fits. */
export function layOut(arrangements: Cell[][], units: Units, { paper, scale }: PaperOptions, usual: Paper): Layout {
  if (paper !== undefined && !Object.hasOwn(PAPERS, paper)) {
    throw new ModelError(`The paper must be one of ${Object.keys(PAPERS).join(', ')}.`);
  }
  if (scale !== undefined && !(scale > 0 && scale < Infinity)) throw new ModelError('The scale must be above 0.');
  function attempt(scales: number[], page: number[], name?: Paper): Layout | undefined {
    for (const each of scales) {
      const factor = each * MILLIMETRES_PER_UNIT[units];
      for (const [arrangement, cells] of arrangements.entries()) {
        const rooms = roomsOf(cells, factor, page);
        if (rooms) return { paper: name, page, scale: each, factor, arrangement, rooms };
      }
    }
    return undefined;
  }
  const largest = attempt(SCALES, PAPERS[paper ?? usual], paper ?? usual);
  if (!largest) throw new ModelError('The model is too large to draw.');
  if (scale === undefined) return largest;
  for (const name of paper ? [paper] : (['A4', 'A3', 'A2', 'A1', 'A0'] as const)) {
    const layout = attempt([scale], PAPERS[name], name);
    if (layout) return layout;
  }
  const refusal = `At ${formatScale(scale)} the drawing does not fit ${paper ? `on ${paper}` : 'any paper'}.`;
  let page = PAPERS.A0;
  // The room of a view without a scale grows with the page, so the size is approached in steps.
  for (let step = 0; step < 20; step++) {
    const tracks = tracksOf(arrangements[0], scale * MILLIMETRES_PER_UNIT[units], page);
    page = tracks.map((each, axis) => Math.max(PAPERS.A4[axis], Math.ceil(sum(each) + MARGINS[axis] + 1)));
  }
  const custom = paper || Math.max(...page) > MAX_PAGE ? undefined : attempt([scale], page);
  if (!custom) throw new ModelError(`${refusal} ${formatScale(largest.scale)} fits on ${largest.paper}.`);
  return custom;
}
