import { loftCurves } from '../../spline/construct/loft';
import { inputCurves } from '../input-curves';
import { defineStep } from '../step';
import { CAP, fromSurface } from './shared';

export const ruled = defineStep({
  title: 'Ruled surface',
  summary: 'Joins two curves with straight lines.',
  inputs: { takes: 'curves', min: 2 },
  options: { cap: CAP },
  build(context) {
    const { options, tolerance } = context;
    const curves = inputCurves(context);
    return fromSurface(loftCurves(curves, { style: 'straight' }, tolerance), options.cap, tolerance, {
      curves,
      along: 'u',
    });
  },
});
