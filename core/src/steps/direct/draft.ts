import { toRadians } from '../../math/angles';
import { draftFaces } from '../../solid/direct/draft-faces';
import { direction, number, point } from '../options';
import { defineStep } from '../step';
import { editFaces, ON_FACES, rounded } from './edit-faces';

export const draft = defineStep({
  title: 'Draft',
  summary: 'Leans the picked walls, so that the solid narrows along the direction. It keeps its size at the origin.',
  ...ON_FACES,
  options: {
    angle: number('Angle', 2, { unit: 'angle', min: -60, max: 60 }),
    origin: point('Origin', [0, 0, 0]),
    direction: direction('Direction', [0, 0, 1]),
  },
  build(context) {
    const { angle, ...pull } = context.options;
    return editFaces(context, `drafted by ${rounded(angle)}°`, (edit) => draftFaces(edit, pull, toRadians(angle)));
  },
});
