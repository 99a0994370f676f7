import { pushFaces } from '../../solid/direct/change-faces';
import { length } from '../options';
import { defineStep } from '../step';
import { editFaces, ON_FACES, rounded, unchanged } from './edit-faces';

export const push = defineStep({
  title: 'Push',
  summary: 'Offsets the picked faces, outwards for a positive distance. Their neighbours extend or shrink.',
  ...ON_FACES,
  options: { distance: length('Distance', 1) },
  build(context) {
    const { distance } = context.options;
    return editFaces(context, `pushed by ${rounded(distance)}`, (edit) =>
      distance === 0 ? unchanged(edit) : pushFaces(edit, distance),
    );
  },
});
