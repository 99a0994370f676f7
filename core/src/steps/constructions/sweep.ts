import { toRadians } from '../../math/angles';
import { stripNames } from '../../shell/construct/patch-faces';
import { sweepCurves } from '../../spline/construct/sweep';
import { inputCurves } from '../input-curves';
import { choice, number, turn } from '../options';
import { defineStep } from '../step';
import { SEAM_OPTIONS, seamChoices } from './seam-options';
import { CAP, fromPatches } from './shared';

export const EASED =
  'The two legs do not meet exactly at the marked corner, so the profile is bent there. Round the corner to avoid that.';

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
    ...SEAM_OPTIONS,
  },
  build(context) {
    const { options, tolerance } = context;
    const [rail, ...profiles] = inputCurves(context);
    const settings = { ...options, twist: toRadians(options.twist), choices: seamChoices(profiles, options) };
    const { easedAt, ...swept } = sweepCurves(rail, profiles, settings, tolerance);
    const names = stripNames(
      swept.pairing,
      swept.order.map((profile) => profile + 1),
    );
    const { warnings = [], ...built } = fromPatches(swept, options.cap, context, names);
    return { ...built, warnings: easedAt ? [...warnings, { message: EASED, places: [easedAt] }] : warnings };
  },
});
