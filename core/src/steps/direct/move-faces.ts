import { length } from '../../math/vec3';
import { moveFaces as move } from '../../solid/direct/change-faces';
import { offset } from '../options';
import { defineStep } from '../step';
import { editFaces, ON_FACES, unchanged } from './edit-faces';

export const moveFaces = defineStep({
  title: 'Move faces',
  summary: 'Moves the picked faces, holes or bosses. Their neighbours extend or shrink.',
  ...ON_FACES,
  options: { offset: offset('Offset', [0, 0, 1]) },
  build: (context) =>
    editFaces(context, 'moved there', (edit) =>
      length(context.options.offset) === 0 ? unchanged(edit) : move(edit, context.options.offset),
    ),
});
