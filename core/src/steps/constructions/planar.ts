import { regionName } from '../../shell/construct/faces';
import { loopDeviation, planarFaces } from '../../shell/fill/planar-faces';
import { chainCurves } from '../../spline/curve/join';
import { inputCurves } from '../input-curves';
import { defineStep } from '../step';
import { fromFaces } from './shared';

export const planar = defineStep({
  title: 'Flat face',
  summary: 'Fills closed flat curves. A loop inside another becomes a hole.',
  inputs: { takes: 'curves', min: 1 },
  options: {},
  build(context) {
    const curves = inputCurves(context);
    const faces = planarFaces(curves, context.tolerance);
    return fromFaces(
      faces.map((face) => ({ id: regionName('face', face, curves), ...face })),
      loopDeviation(chainCurves(curves, context.tolerance), context.tolerance),
    );
  },
});
