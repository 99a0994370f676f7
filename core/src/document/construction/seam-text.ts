// How a step stores the seams and directions that the user has set, as two options of text. Sections count from 1.

import { ModelError } from '../../errors/model-error';
import { quote } from '../../errors/quote';

/** By section, counted from 0: the fraction of its length, as it was drawn, at which it starts. */
export type Seams = Map<number, number>;

const wordsOf = (text: string): string[] => text.split(/[\s,;]+/).filter(Boolean);

function sectionOf(word: string, count: number, option: string): number {
  if (/^\d+$/.test(word) && +word >= 1 && +word <= count) return +word - 1;
  throw new ModelError(`${option} names the section ${quote(word)}, but they are numbered from 1 to ${count}.`);
}

/** Reads text such as "2:0.25 3:0.5". */
export function readSeams(text: string, count: number): Seams {
  return new Map(
    wordsOf(text).map((word) => {
      const [, section, fraction] = /^(\d+):(\d*\.?\d+)$/.exec(word) ?? [];
      if (+fraction <= 1) return [sectionOf(section, count, 'Seams'), +fraction];
      throw new ModelError(`${quote(word)} is no seam. Give a section and a fraction of its length, as in 2:0.25.`);
    }),
  );
}

export const writeSeams = (seams: Seams): string =>
  [...seams]
    .sort(([a], [b]) => a - b)
    .map(([section, fraction]) => `${section + 1}:${+fraction.toFixed(6)}`)
    .join(' ');

/** Reads text such as "2 3". */
export const readFlips = (text: string, count: number): Set<number> =>
  new Set(wordsOf(text).map((word) => sectionOf(word, count, 'Flip')));

export const writeFlips = (flips: Set<number>): string =>
  [...flips]
    .sort((a, b) => a - b)
    .map((section) => section + 1)
    .join(' ');
