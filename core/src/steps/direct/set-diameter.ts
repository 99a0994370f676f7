import { requirePositive } from '../../errors/require';
import { setDiameter as resize } from '../../solid/direct/change-faces';
import { length } from '../options';
import { defineStep } from '../step';
import { editFaces, ON_FACES, rounded } from './edit-faces';

export const setDiameter = defineStep({
  title: 'Diameter',
  summary: 'Gives the picked holes or round bosses another diameter.',
  ...ON_FACES,
  options: { diameter: length('Diameter', 10, { min: 0 }) },
  build(context) {
    const { diameter } = context.options;
    requirePositive(diameter, 'diameter');
    return editFaces(context, `given a diameter of ${rounded(diameter)}`, (edit) => resize(edit, diameter));
  },
});
