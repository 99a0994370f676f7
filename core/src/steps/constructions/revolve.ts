import { ModelError } from '../../errors/model-error';
import { toRadians } from '../../math/angles';
import { revolveCurve } from '../../spline/construct/revolve';
import { chainCurves, joinChain } from '../../spline/curve/join';
import { inputCurves } from '../input-curves';
import { direction, point, turn } from '../options';
import { defineStep } from '../step';
import { CAP, fromSurface } from './shared';

export const revolve = defineStep({
  title: 'Revolution',
  summary: 'Turns a profile about an axis.',
  inputs: { takes: 'curves', min: 1 },
  options: {
    origin: point('Point on the axis', [0, 0, 0]),
    direction: direction('Axis', [0, 0, 1]),
    angle: turn('Angle', 360, { min: -360, max: 360 }),
    cap: CAP,
  },
  build(context) {
    const { options, tolerance } = context;
    const curves = inputCurves(context);
    const chains = chainCurves(curves, tolerance);
    if (chains.length > 1) throw new ModelError('The pieces of the profile do not meet. Snap their ends together.');
    const profile = curves.length === 1 ? curves[0] : joinChain(chains[0]);
    const surface = revolveCurve(profile, options, toRadians(options.angle), tolerance);
    return fromSurface(surface, options.cap, tolerance, { curves, along: 'v' });
  },
});
