import type { TextOption } from '../../document/construction/description';
import { readFlips, readSeams } from '../../document/construction/seam-text';
import type { SeamChoice } from '../../spline/construct/sections/pair-sections';
import { rulerOf } from '../../spline/curve/ruler';
import type { NurbsCurve } from '../../spline/types';

const text = (label: string): TextOption => ({ type: 'text', label, default: '' });

export const SEAM_OPTIONS = { seams: text('Seams'), flip: text('Flip') };

export function seamChoices(sections: readonly NurbsCurve[], options: { seams: string; flip: string }): SeamChoice[] {
  const [seams, flips] = [readSeams(options.seams, sections.length), readFlips(options.flip, sections.length)];
  return sections.map((curve, i) => {
    const fraction = seams.get(i);
    return { seam: fraction === undefined ? undefined : rulerOf(curve).parameterAt(fraction), flipped: flips.has(i) };
  });
}
