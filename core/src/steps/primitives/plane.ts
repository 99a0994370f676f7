import { PRIMITIVE_FACES } from '../../shell/construct/primitives';
import { length } from '../options';
import { defineStep } from '../step';
import { ANCHOR, FRAME, NO_INPUTS, primitive } from './shared';

export const plane = defineStep({
  title: 'Plane',
  summary: 'Makes a flat rectangular surface.',
  inputs: NO_INPUTS,
  options: { width: length('Width', 10, { min: 0 }), depth: length('Depth', 10, { min: 0 }), anchor: ANCHOR, ...FRAME },
  build: ({ options }) => primitive(PRIMITIVE_FACES.plane(options)),
});
