import type { StepPart } from '../../document/construction/results';
import { curveGeometry } from '../../document/splines/set-shape';
import { requirePositive } from '../../errors/require';
import { planeFromNormal, planeToWorld } from '../../math/plane';
import { scale } from '../../math/vec3';
import { mapCurvePoints } from '../../spline/curve/shape';
import { outlineText, type TextLayout } from '../../text/outline-text';
import { choice, length, number, words } from '../options';
import { FRAME, NO_INPUTS } from '../primitives/shared';
import { defineStep } from '../step';
import { typefaceOf } from './fonts';

export const text = defineStep({
  title: 'Text',
  summary: 'Writes text as closed curves. The origin lies on the first baseline. The font is regular or bold.',
  inputs: NO_INPUTS,
  givesSet: true,
  options: {
    text: words('Text', 'Text', 'lines'),
    font: words('Font', 'bold', 'font'),
    size: length('Capital height', 10, { min: 0 }),
    align: choice<TextLayout['align']>('Align', 'left', { left: 'Left', centre: 'Centre', right: 'Right' }),
    letterSpacing: number('Letter spacing', 0, { min: -0.5, max: 10 }),
    lineSpacing: number('Line spacing', 1.6, { min: 0.5, max: 20 }),
    ...FRAME,
  },
  async build({ options, fonts }) {
    requirePositive(options.size, 'capital height');
    const plane = planeFromNormal(options.origin, options.normal, options.xAxis);
    const letterings = outlineText(await typefaceOf(options.font, fonts), options.text, options);
    const counts = new Map<string, number>();
    const parts = letterings.flatMap(({ characters, outlines }) =>
      outlines.map((outline): StepPart => {
        // Keyed by its letter, a curve that the user deletes takes no other with it when the text changes.
        const letter = encodeURIComponent(characters.replace(/\p{Cs}/gu, '')).replace(/[~.()]/g, '_');
        const count = (counts.get(letter) ?? 0) + 1;
        counts.set(letter, count);
        const placed = mapCurvePoints(outline, (point) => planeToWorld(plane, scale(point, options.size)));
        return { key: `outline~${letter}/${count}`, geometry: curveGeometry(placed) };
      }),
    );
    return { parts };
  },
});
