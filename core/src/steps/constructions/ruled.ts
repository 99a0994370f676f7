import { inputCurves } from '../input-curves';
import { defineStep } from '../step';
import { fromLoft } from './loft';
import { SEAM_OPTIONS, seamChoices } from './seam-options';
import { CAP } from './shared';

export const ruled = defineStep({
  title: 'Ruled surface',
  summary: 'Joins two curves with straight lines.',
  inputs: { takes: 'curves', min: 2 },
  options: { cap: CAP, ...SEAM_OPTIONS },
  build(context) {
    const { options } = context;
    const curves = inputCurves(context);
    return fromLoft(curves, { style: 'straight', cap: options.cap, choices: seamChoices(curves, options) }, context);
  },
});
