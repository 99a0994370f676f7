import { removeFaces as remove } from '../../solid/direct/remove-faces';
import { defineStep } from '../step';
import { editFaces, ON_FACES } from './edit-faces';

export const removeFaces = defineStep({
  title: 'Remove faces',
  summary: 'Takes away the picked holes, pockets, bosses, chamfers or fillets, and heals the gap.',
  ...ON_FACES,
  options: {},
  build: (context) => editFaces(context, 'removed', remove),
});
