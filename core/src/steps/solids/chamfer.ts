import { length } from '../options';
import { passInputOn } from '../preview/solid-previews';
import { startsFromSolid } from '../check-parts';
import { defineStep } from '../step';
import { blend } from './blend';

export const chamfer = defineStep({
  title: 'Chamfer',
  summary: 'Bevels the picked edges, or without any every sharp edge.',
  inputs: { takes: 'surfaces', min: 1, max: 1 },
  consumes: 'first',
  picks: 'edges',
  slow: true,
  options: { distance: length('Distance', 1, { min: 0 }) },
  givesSolids: startsFromSolid,
  sizeOption: () => 'distance',
  preview: passInputOn,
  build: (context) => blend(context, { kind: 'chamfer', size: context.options.distance }),
});
