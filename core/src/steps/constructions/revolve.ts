import { toRadians } from '../../math/angles';
import { revolutionFaces } from '../../shell/construct/revolution';
import { Axis } from '../../spline/construct/revolve';
import { inputCurves } from '../input-curves';
import { withKeptSides } from '../kept-sides';
import { direction, point, turn } from '../options';
import { defineStep } from '../step';
import { CAP, fromFaces } from './shared';

export const revolve = defineStep({
  title: 'Revolution',
  summary: 'Turns a profile about an axis. Closed profiles inside another become holes.',
  inputs: { takes: 'curves', min: 1 },
  options: {
    origin: point('Point on the axis', [0, 0, 0]),
    direction: direction('Axis', [0, 0, 1]),
    angle: turn('Angle', 360, { min: -360, max: 360 }),
    cap: CAP,
  },
  build(context) {
    const { options, tolerance } = context;
    const revolution = { axis: new Axis(options), angle: toRadians(options.angle), cap: options.cap, tolerance };
    const { faces, deviation } = revolutionFaces(inputCurves(context), revolution);
    return fromFaces(withKeptSides(faces, context.inputs), deviation);
  },
});
