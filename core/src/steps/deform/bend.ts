import { ModelError } from '../../errors/model-error';
import { toRadians } from '../../math/angles';
import { add, addScaled, cross, dot, length, normalize, scale, type Vec3 } from '../../math/vec3';
import { direction, number, turn } from '../options';
import { defineStep } from '../step';
import { AXIS_OPTIONS, axisOf, deform, DEFORM_STEP, footOf, type AxisPlace } from './deform';

export const bend = defineStep({
  ...DEFORM_STEP,
  title: 'Bend',
  summary:
    'Bends a cage or a curve, so that the axis from start to end becomes an arc of the same length. What lies past the end runs straight on.',
  options: {
    angle: number('Angle', 90, { unit: 'angle', min: -360, max: 360 }),
    roll: turn('Roll', 0, { min: -360, max: 360 }),
    towards: direction('Towards', [1, 0, 0]),
    ...AXIS_OPTIONS,
  },
  build(context) {
    const { options, tolerance } = context;
    const axis = axisOf(options, tolerance);
    const { along } = axis;
    const across = cross(along, normalize(options.towards));
    if (length(across) < 1e-6) throw new ModelError('The direction to bend towards must not lie along the axis.');
    const roll = toRadians(options.roll);
    const inward = normalize(addScaled(scale(cross(across, along), Math.cos(roll)), across, Math.sin(roll)));
    const curvature = toRadians(options.angle) / axis.length;

    function map(place: AxisPlace): Vec3 {
      const { fraction, beyond, offset } = place;
      const straight = add(footOf(axis, place), offset);
      if (curvature === 0 || fraction === 0) return straight;
      const depth = dot(offset, inward);
      if (depth * curvature >= 1 && beyond <= 1e-9 * axis.length) {
        throw new ModelError(
          `The inside of the bend folds at the marked place, which lies beyond its radius of ${Number(Math.abs(1 / curvature).toPrecision(4))}. Use a smaller angle or a longer axis.`,
          [straight],
        );
      }
      const angle = fraction * toRadians(options.angle);
      const [sine, cosine] = [Math.sin(angle), Math.cos(angle)];
      const forward = sine / curvature - depth * sine + beyond * cosine;
      const sideways = (2 * Math.sin(angle / 2) ** 2) / curvature + depth * (cosine - 1) + beyond * sine;
      return addScaled(addScaled(add(axis.start, offset), along, forward), inward, sideways);
    }
    return deform(context, { axis, turn: options.angle, map });
  },
});
