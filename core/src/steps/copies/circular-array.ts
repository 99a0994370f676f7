import { circularArray as ringOfCopies } from '../../document/organise/copies';
import { direction, point, turn } from '../options';
import { defineStep } from '../step';
import { ANY_OBJECTS, copiesOf, count } from './shared';

export const circularArray = defineStep({
  title: 'Circular array',
  summary: 'Repeats objects round an axis. The count includes the original.',
  inputs: ANY_OBJECTS,
  givesSet: true,
  options: {
    count: count(6),
    angle: turn('Angle', 360, { min: -360, max: 360 }),
    origin: point('Centre', [0, 0, 0]),
    direction: direction('Axis', [0, 0, 1]),
  },
  build: ({ inputs, options }) =>
    copiesOf(inputs, ringOfCopies(options.origin, options.direction, options.count, options.angle)),
});
