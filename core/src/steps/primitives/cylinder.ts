import { PRIMITIVE_FACES } from '../../shell/construct/primitives';
import { length, toggle } from '../options';
import { defineStep } from '../step';
import { FRAME, NO_INPUTS, primitive } from './shared';

export const cylinder = defineStep({
  title: 'Cylinder',
  summary: 'Makes an exact cylinder, with or without its ends.',
  inputs: NO_INPUTS,
  options: {
    radius: length('Radius', 5, { min: 0 }),
    height: length('Height', 10),
    cap: toggle('Cap', true),
    ...FRAME,
  },
  build: ({ options }) => primitive(PRIMITIVE_FACES.cylinder(options)),
});
