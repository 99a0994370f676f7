import { ModelError } from '../../errors/model-error';
import { areLight } from '../preview/are-light';
import { resolvePart } from '../references/parts';
import { defineStep } from '../step';
import { cutOf } from './cut';
import { PROJECTING } from './projecting';
import { retrimShell } from './reshape-shell';

export const trim = defineStep({
  title: 'Trim',
  summary: 'Projects curves onto a surface, which comes first, and removes its picked parts.',
  ...PROJECTING,
  consumes: 'first',
  picks: 'parts',
  divide: (context) => Promise.resolve(cutOf(context).pieces),
  previewsExactly: areLight,
  build(context) {
    const [{ name }] = context.inputs;
    const picked = context.references.filter(({ input }) => input === 0);
    if (picked.length === 0) throw new ModelError(`Pick the parts of “${name}” to remove.`);
    const { geometry, deviation, cut, pieces } = cutOf(context);
    const removed = picked.map((reference) => pieces.indexOf(resolvePart(pieces, reference, name)));
    return { parts: [retrimShell(geometry, cut.remove(removed))], deviation };
  },
});
