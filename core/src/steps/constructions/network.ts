import { networkSurface } from '../../spline/construct/network';
import { inputCurves } from '../input-curves';
import { defineStep } from '../step';
import { fromSurface } from './shared';

export const network = defineStep({
  title: 'Network',
  summary: 'Passes a surface through a grid of crossing curves.',
  inputs: { takes: 'curves', min: 3 },
  options: {},
  build: (context) => fromSurface(networkSurface(inputCurves(context), context.tolerance)),
});
