import { booleanOf } from '../../solid/operations/boolean';
import { previewBoolean } from '../preview/solid-previews';
import { defineStep } from '../step';
import { inputBodies } from './input-bodies';
import { solidParts } from './part-keys';

export const union = defineStep({
  title: 'Union',
  summary: 'Merges closed objects into one solid.',
  inputs: { takes: 'surfaces', min: 2 },
  consumes: 'all',
  slow: true,
  options: {},
  givesSolids: () => true,
  preview: (context) => previewBoolean('union', context),
  async build(context) {
    const { bodies, deviation } = inputBodies(context);
    const solids = await booleanOf('union', bodies.slice(0, 1), bodies.slice(1), context.progress);
    return { parts: solidParts(solids), deviation };
  },
});
