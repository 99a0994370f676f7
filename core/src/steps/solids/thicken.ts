import { thickenBody } from '../../solid/operations/thicken';
import { choice, length } from '../options';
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
  },
  givesSolids: () => true,
  sizeOption: () => 'thickness',
  preview: (context) => previewThicken(context, context.options.thickness, context.options.side),
  build(context) {
    const { options, tolerance, progress } = context;
    const { bodies, deviation } = inputBodies(context);
    const walls = thickenBody(bodies[0], { ...options, tolerance }, progress);
    return { parts: solidParts(walls.shells), deviation: Math.max(deviation, walls.deviation) };
  },
});
