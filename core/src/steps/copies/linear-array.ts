import { rowOfCopies } from '../../document/organise/copies';
import { choice, direction, length } from '../options';
import { defineStep } from '../step';
import { ANY_OBJECTS, copiesOf, count } from './shared';

export const linearArray = defineStep({
  title: 'Linear array',
  summary: 'Repeats objects at equal steps along a line. The count includes the original.',
  inputs: ANY_OBJECTS,
  givesSet: true,
  options: {
    count: count(3),
    distance: length('Distance', 10),
    spacing: choice('Line gives', 'step', { step: 'One step', whole: 'The whole row' }),
    direction: direction('Direction', [1, 0, 0]),
  },
  build: ({ inputs, options }) => copiesOf(inputs, rowOfCopies(options)),
});
