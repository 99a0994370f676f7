import { sweepTwoRails } from '../../spline/construct/sweep-two-rails';
import { inputCurves } from '../input-curves';
import { toggle } from '../options';
import { defineStep } from '../step';
import { CAP, fromSurface } from './shared';

export const twoRailSweep = defineStep({
  title: 'Two-rail sweep',
  summary: 'Stretches one or more profiles between two rails, which come first.',
  inputs: { takes: 'curves', min: 3 },
  options: { keepHeight: toggle('Keep height', false), cap: CAP },
  build(context) {
    const { options, tolerance } = context;
    const [first, second, ...profiles] = inputCurves(context);
    return fromSurface(sweepTwoRails([first, second], profiles, options, tolerance), options.cap, tolerance);
  },
});
