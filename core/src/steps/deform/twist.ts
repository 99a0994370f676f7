import { toRadians } from '../../math/angles';
import { addScaled, cross, type Vec3 } from '../../math/vec3';
import { turn } from '../options';
import { defineStep } from '../step';
import { AXIS_OPTIONS, axisOf, deform, DEFORM_STEP, footOf, type AxisPlace } from './deform';

export const twist = defineStep({
  ...DEFORM_STEP,
  title: 'Twist',
  summary: 'Turns a cage or a curve about an axis, evenly from nothing at its start to the angle at its end.',
  options: { angle: turn('Angle', 90, { min: -36_000, max: 36_000 }), ...AXIS_OPTIONS },
  build(context) {
    const { options, tolerance } = context;
    const axis = axisOf(options, tolerance);
    function map(place: AxisPlace): Vec3 {
      const angle = place.fraction * toRadians(options.angle);
      const turned = addScaled(footOf(axis, place), place.offset, Math.cos(angle));
      return addScaled(turned, cross(axis.along, place.offset), Math.sin(angle));
    }
    return deform(context, { axis, turn: options.angle, map });
  },
});
