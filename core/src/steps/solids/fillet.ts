import { length } from '../options';
import { passInputOn } from '../preview/solid-previews';
import { startsFromSolid } from '../check-parts';
import { defineStep } from '../step';
import { blend } from './blend';

export const fillet = defineStep({
  title: 'Fillet',
  summary: 'Rounds the picked edges, or without any every sharp edge.',
  inputs: { takes: 'surfaces', min: 1, max: 1 },
  consumes: 'first',
  picks: 'edges',
  slow: true,
  options: { radius: length('Radius', 1, { min: 0 }) },
  givesSolids: startsFromSolid,
  sizeOption: () => 'radius',
  preview: passInputOn,
  build: (context) => blend(context, { kind: 'fillet', size: context.options.radius }),
});
