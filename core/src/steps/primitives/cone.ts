import { PRIMITIVE_FACES } from '../../shell/construct/primitives';
import { length, toggle } from '../options';
import { defineStep } from '../step';
import { FRAME, NO_INPUTS, primitive } from './shared';

export const cone = defineStep({
  title: 'Cone',
  summary: 'Makes an exact cone, pointed or cut off.',
  inputs: NO_INPUTS,
  options: {
    radius: length('Radius', 5, { min: 0 }),
    topRadius: length('Top radius', 0, { min: 0 }),
    height: length('Height', 10),
    cap: toggle('Cap', true),
    ...FRAME,
  },
  build: ({ options }) => primitive(PRIMITIVE_FACES.cone(options)),
});
