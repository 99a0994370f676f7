import { combineShells } from '../../shell/topology';
import type { Shell } from '../../shell/types';
import { booleanOf } from '../../solid/operations/boolean';
import { previewBoolean } from '../preview/solid-previews';
import { defineStep } from '../step';
import { inputBodies } from './input-bodies';
import { solidParts } from './part-keys';

export const intersection = defineStep({
  title: 'Intersection',
  summary: 'Keeps what all the closed objects have in common.',
  inputs: { takes: 'surfaces', min: 2 },
  consumes: 'all',
  slow: true,
  options: {},
  givesSolids: () => true,
  preview: (context) => previewBoolean('intersection', context),
  async build(context) {
    const { bodies, deviation } = inputBodies(context);
    const [first, ...others] = bodies;
    let solids: Shell[] = [first];
    for (const other of others) {
      const common = { name: first.name, ...combineShells(solids) };
      solids = await booleanOf('intersection', [common], [other], context.progress);
    }
    return { parts: solidParts(solids), deviation };
  },
});
