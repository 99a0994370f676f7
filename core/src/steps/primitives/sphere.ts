import { PRIMITIVE_FACES } from '../../shell/construct/primitives';
import { length } from '../options';
import { defineStep } from '../step';
import { FRAME, NO_INPUTS, primitive } from './shared';

export const sphere = defineStep({
  title: 'Sphere',
  summary: 'Makes an exact sphere about the origin.',
  inputs: NO_INPUTS,
  options: { radius: length('Radius', 5, { min: 0 }), ...FRAME },
  build: ({ options }) => primitive(PRIMITIVE_FACES.sphere(options)),
});
