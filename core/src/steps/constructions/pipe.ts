import { shellGeometry } from '../../document/shell-geometry';
import { pipeShell } from '../../shell/construct/pipe';
import { inputCurves } from '../input-curves';
import { choice, length } from '../options';
import { defineStep } from '../step';
import { EASED } from './sweep';

export const pipe = defineStep({
  title: 'Pipe',
  summary:
    'Makes a round rod or tube along a curve, mitred at its corners. An end radius of 0 means the same radius throughout.',
  inputs: { takes: 'curves', min: 1, max: 1 },
  options: {
    radius: length('Radius', 2, { min: 0 }),
    endRadius: length('End radius', 0, { min: 0 }),
    thickness: length('Wall thickness', 0, { min: 0 }),
    caps: choice('Caps', 'flat', { none: 'None', flat: 'Flat', round: 'Round' }),
  },
  givesSolids: ({ options }) => options.caps !== 'none',
  build(context) {
    const { options, tolerance } = context;
    const sizes = { ...options, endRadius: options.endRadius || options.radius };
    const { shell, deviation, easedAt } = pipeShell(inputCurves(context)[0], sizes, tolerance);
    return { parts: [shellGeometry(shell)], deviation, warnings: easedAt && [{ message: EASED, places: [easedAt] }] };
  },
});
