import { loftCurves } from '../../spline/construct/loft';
import { inputCurves } from '../input-curves';
import { choice, toggle } from '../options';
import { defineStep } from '../step';
import { CAP, fromSurface } from './shared';

export const loft = defineStep({
  title: 'Loft',
  summary: 'Passes a surface through a series of sections.',
  inputs: { takes: 'curves', min: 2 },
  options: {
    style: choice('Style', 'smooth', { smooth: 'Smooth', straight: 'Straight' }),
    closed: toggle('Closed', false),
    cap: CAP,
  },
  build(context) {
    const { options, tolerance } = context;
    const curves = inputCurves(context);
    return fromSurface(loftCurves(curves, options, tolerance), options.cap, tolerance, { curves, along: 'u' });
  },
});
