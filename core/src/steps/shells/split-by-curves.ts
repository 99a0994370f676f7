import { trimmedFaces } from '../../document/shell-geometry';
import { measureFaces } from '../../shell/measure';
import { areLight } from '../preview/are-light';
import { shellPart, withKeys } from '../solids/part-keys';
import { defineStep } from '../step';
import { cutOf } from './cut';
import { PROJECTING } from './projecting';
import { retrimShell } from './reshape-shell';

export const splitByCurves = defineStep({
  title: 'Split',
  summary: 'Projects curves onto a surface, which comes first, and makes an object of every part.',
  ...PROJECTING,
  consumes: 'first',
  previewsExactly: areLight,
  build(context) {
    const { geometry, deviation, cut, pieces } = cutOf(context);
    const parts = withKeys(
      pieces.map(({ shell, sides }, i) => ({
        ...shellPart(shell, sides.join(' ') || 'part'),
        geometry: retrimShell(geometry, cut.keep(cut.parts[i])),
      })),
    );
    // The first part takes the input's place.
    const largestFirst = parts
      .map((part) => ({ part, area: measureFaces(trimmedFaces(part.geometry)).area }))
      .sort((a, b) => b.area - a.area);
    return { parts: largestFirst.map(({ part }) => part), deviation };
  },
});
