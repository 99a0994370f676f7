import { thickenBody } from '../../solid/operations/thicken';
import { choice, length, toggle } from '../options';
import { previewThicken } from '../preview/solid-previews';
import { defineStep } from '../step';
import { inputBodies } from './input-bodies';
import { solidParts } from './part-keys';

export const thicken = defineStep({
  title: 'Thicken',
  summary: 'Turns a surface into a closed wall of even thickness.',
  inputs: { takes: 'surfaces', min: 1, max: 1 },
  consumes: 'first',
  slow: true,
  options: {
    thickness: length('Thickness', 1, { min: 0 }),
    side: choice('Side', 'front', { front: 'Front', back: 'Back', both: 'Both' }),
    precise: toggle('Fit to the tolerance', false),
  },
  givesSolids: () => true,
  onlyWarnsOf: (kind) => kind === 'gap',
  preview: (context) => previewThicken(context, context.options.thickness, context.options.side),
  async build(context) {
    const { thickness, side, precise } = context.options;
    const { bodies, deviation } = inputBodies(context);
    let fitted = 0;
    const onDeviation = (found: number): void => void (fitted = Math.max(fitted, found));
    const tolerance = precise ? context.tolerance : undefined;
    const walls = await thickenBody(bodies[0], { thickness, side, tolerance, onDeviation }, context.progress);
    return { parts: solidParts(walls), deviation: deviation + fitted };
  },
});
