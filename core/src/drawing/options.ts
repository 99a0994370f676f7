import type { Id } from '../document/types';
import { ModelError } from '../errors/model-error';

export const VIEW_TITLES = { top: 'Top', front: 'Front', right: 'Right', perspective: 'Perspective' };
export type ViewName = keyof typeof VIEW_TITLES;
export const VIEW_NAMES = Object.keys(VIEW_TITLES) as ViewName[];

/** Lying on their long side, in millimetres. */
export const PAPERS = {
  A4: [297, 210],
  A3: [420, 297],
  A2: [594, 420],
  A1: [841, 594],
  A0: [1189, 841],
  Letter: [279.4, 215.9],
  Tabloid: [431.8, 279.4],
};
export type Paper = keyof typeof PAPERS;

export const MAX_SECTIONS = 200;

export interface PaperOptions {
  title?: string;
  /** By default A3, and A2 for a lines plan; with a scale whatever holds the drawing. */
  paper?: Paper;
  /** Paper over model: 0.1 is 1:10. By default the largest standard scale that fits. */
  scale?: number;
  /** By default, every finished object that has faces. */
  objects?: Id[];
}

export interface ViewOptions extends PaperOptions {
  /** By default all four. */
  views?: ViewName[];
  /** By default `third`: the top view above the front view. */
  projection?: 'first' | 'third';
  /** Dash what is hidden, except in perspective. Off by default. */
  hiddenLines?: boolean;
  /** Thin lines where faces meet smoothly. On by default. */
  tangentEdges?: boolean;
  /** On by default. */
  dimensions?: boolean;
}

export interface LinesPlanOptions extends PaperOptions {
  /** Which way along x the hull points. By default +x. */
  bow?: '+x' | '-x';
  /** How many, from end to end. By default 11. */
  stations?: number;
  /** Counted from z = 0 and y = 0. By default round numbers that suit the hull. */
  waterlineSpacing?: number;
  buttockSpacing?: number;
  /** The z of a design waterline, which is drawn besides the others. */
  waterline?: number;
}

const rounded = (value: number): number => Number(value.toPrecision(8));

export const formatScale = (scale: number): string => (scale > 1 ? `${rounded(scale)}:1` : `1:${rounded(1 / scale)}`);

/** Reads "1:10" or "2:1". */
export function parseScale(text: string): number {
  const [, paper, model] = /^(\d*[.,]?\d+) *[:/] *(\d*[.,]?\d+)$/.exec(text.trim()) ?? ['', '', ''];
  const scale = Number(paper.replace(',', '.')) / Number(model.replace(',', '.'));
  if (!(scale > 0 && scale < Infinity)) throw new ModelError('Give a scale such as 1:10 or 2:1.');
  return scale;
}
