import { toRadians } from '../../math/angles';
import { findFold } from '../../spline/construct/find-fold';
import { sweepCurves } from '../../spline/construct/sweep';
import { inputCurves } from '../input-curves';
import { choice, number, turn } from '../options';
import { defineStep } from '../step';
import { CAP, fromSurface } from './shared';

const FOLDS = 'The surface passes through itself at the marked bend. Ease the rail there, or make the profile smaller.';

export const sweep = defineStep({
  title: 'Sweep',
  summary: 'Carries one or more profiles along a rail, which comes first.',
  inputs: { takes: 'curves', min: 2 },
  options: {
    twist: turn('Twist', 0, { min: -36_000, max: 36_000 }),
    endScale: number('End scale', 1, { min: 0.001 }),
    orientation: choice(
      'Profile',
      'follow',
      { follow: 'Follows the rail', upright: 'Stays upright', parallel: 'Stays parallel' },
      { upright: ['upright'] },
    ),
    cap: CAP,
  },
  build(context) {
    const { options, tolerance } = context;
    const [rail, ...profiles] = inputCurves(context);
    const swept = sweepCurves(rail, profiles, { ...options, twist: toRadians(options.twist) }, tolerance);
    // Twist and growth move a profile's points sideways, which would pass for a fold.
    const isPlain = options.twist === 0 && options.endScale === 1 && profiles.length === 1;
    const fold = isPlain ? findFold(swept.surface) : undefined;
    return { ...fromSurface(swept, options.cap, tolerance), warnings: fold && [{ message: FOLDS, places: [fold] }] };
  },
});
