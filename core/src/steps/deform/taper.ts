import { requirePositive } from '../../errors/require';
import { addScaled } from '../../math/vec3';
import { number } from '../options';
import { defineStep } from '../step';
import { AXIS_OPTIONS, axisOf, deform, DEFORM_STEP, footOf } from './deform';

export const taper = defineStep({
  ...DEFORM_STEP,
  title: 'Taper',
  summary: 'Scales a cage or a curve square to an axis, evenly from 1 at its start to the factor at its end.',
  options: { factor: number('End scale', 0.5, { min: 0 }), ...AXIS_OPTIONS },
  build(context) {
    const { options, tolerance } = context;
    requirePositive(options.factor, 'end scale');
    const axis = axisOf(options, tolerance);
    return deform(context, {
      axis,
      turn: 0,
      map: (place) => addScaled(footOf(axis, place), place.offset, 1 + place.fraction * (options.factor - 1)),
    });
  },
});
