import { stripNames } from '../../shell/construct/patch-faces';
import { sweepTwoRails } from '../../spline/construct/sweep-two-rails';
import { inputCurves } from '../input-curves';
import { toggle } from '../options';
import { defineStep } from '../step';
import { SEAM_OPTIONS, seamChoices } from './seam-options';
import { CAP, fromPatches } from './shared';

export const twoRailSweep = defineStep({
  title: 'Two-rail sweep',
  summary: 'Stretches one or more profiles between two rails, which come first.',
  inputs: { takes: 'curves', min: 3 },
  options: { keepHeight: toggle('Keep height', false), cap: CAP, ...SEAM_OPTIONS },
  build(context) {
    const { options, tolerance } = context;
    const [first, second, ...profiles] = inputCurves(context);
    const settings = { ...options, choices: seamChoices(profiles, options) };
    const swept = sweepTwoRails([first, second], profiles, settings, tolerance);
    const names = stripNames(
      swept.pairing,
      swept.order.map((profile) => profile + 2),
    );
    return fromPatches(swept, options.cap, context, names);
  },
});
