import { PRIMITIVE_FACES } from '../../shell/construct/primitives';
import { length } from '../options';
import { defineStep } from '../step';
import { ANCHOR, FRAME, NO_INPUTS, primitive } from './shared';

export const box = defineStep({
  title: 'Box',
  summary: 'Makes a closed box of six faces. A negative height goes below its base.',
  inputs: NO_INPUTS,
  options: {
    width: length('Width', 10, { min: 0 }),
    depth: length('Depth', 10, { min: 0 }),
    height: length('Height', 10),
    anchor: ANCHOR,
    ...FRAME,
  },
  build: ({ options }) => primitive(PRIMITIVE_FACES.box(options)),
});
