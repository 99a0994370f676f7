import { boundaryPatch } from '../../spline/construct/boundary-patch';
import { inputCurves } from '../input-curves';
import { defineStep } from '../step';
import { fromSurface } from './shared';

export const patch = defineStep({
  title: 'Patch',
  summary: 'Spans two to four boundary curves with a Coons patch.',
  inputs: { takes: 'curves', min: 1 },
  options: {},
  build: (context) => fromSurface(boundaryPatch(inputCurves(context), context.tolerance), false, context.tolerance),
});
