import { previewSplit } from '../preview/solid-previews';
import { startsFromSolid } from '../check-parts';
import { defineStep } from '../step';
import { inputBodies } from './input-bodies';
import { KEEP_CLOSED, partsBySide, piecesOf } from './pieces';

export const split = defineStep({
  title: 'Split by surface',
  summary: 'Divides the first object, open or closed, where the others cross it.',
  inputs: { takes: 'surfaces', min: 2 },
  consumes: 'first',
  slow: true,
  options: { solid: KEEP_CLOSED },
  givesSolids: (context) => context.options.solid && startsFromSolid(context),
  preview: (context) => previewSplit(context, context.options.solid),
  async build(context) {
    const { bodies, deviation } = inputBodies(context);
    return { parts: partsBySide(await piecesOf(bodies, context.options, context.progress)), deviation };
  },
});
