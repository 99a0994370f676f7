import { rotation } from '../../math/affine';
import { toRadians } from '../../math/angles';
import { turnFaces as turnBy } from '../../solid/direct/change-faces';
import { direction, point, turn } from '../options';
import { defineStep } from '../step';
import { editFaces, ON_FACES, rounded, unchanged } from './edit-faces';

export const turnFaces = defineStep({
  title: 'Turn faces',
  summary: 'Turns the picked faces, holes or bosses about an axis. Their neighbours extend or shrink.',
  ...ON_FACES,
  options: { angle: turn('Angle', 10), origin: point('Origin', [0, 0, 0]), axis: direction('Axis', [0, 0, 1]) },
  build(context) {
    const { angle, origin, axis } = context.options;
    return editFaces(context, `turned by ${rounded(angle)}°`, (edit) =>
      angle === 0 ? unchanged(edit) : turnBy(edit, rotation(origin, axis, toRadians(angle))),
    );
  },
});
