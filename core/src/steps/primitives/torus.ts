import { PRIMITIVE_FACES } from '../../shell/construct/primitives';
import { length } from '../options';
import { defineStep } from '../step';
import { FRAME, NO_INPUTS, primitive } from './shared';

export const torus = defineStep({
  title: 'Torus',
  summary: 'Makes an exact torus.',
  inputs: NO_INPUTS,
  options: {
    radius: length('Ring radius', 10, { min: 0 }),
    tubeRadius: length('Tube radius', 2, { min: 0 }),
    ...FRAME,
  },
  build: ({ options }) => primitive(PRIMITIVE_FACES.torus(options)),
});
