import { reflection } from '../../math/affine';
import { direction, point } from '../options';
import { defineStep } from '../step';
import { ANY_OBJECTS, copiesOf } from './shared';

export const mirror = defineStep({
  title: 'Mirror',
  summary: 'Adds the mirror images of objects in a plane.',
  inputs: ANY_OBJECTS,
  options: { origin: point('Origin', [0, 0, 0]), normal: direction('Normal', [1, 0, 0]) },
  build: ({ inputs, options }) => copiesOf(inputs, [reflection(options.origin, options.normal)]),
});
