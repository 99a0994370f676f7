import { hollowBody } from '../../solid/operations/hollow';
import { thickenBody } from '../../solid/operations/thicken';
import { length } from '../options';
import { previewHollow } from '../preview/solid-previews';
import { resolveFace } from '../references/faces';
import { defineStep } from '../step';
import { inputBodies } from './input-bodies';
import { solidParts } from './part-keys';

export const hollow = defineStep({
  title: 'Hollow',
  summary: 'Leaves only a wall of a closed object, open at the picked faces.',
  inputs: { takes: 'surfaces', min: 1, max: 1 },
  consumes: 'first',
  picks: 'faces',
  slow: true,
  options: { thickness: length('Thickness', 1, { min: 0 }) },
  preview: (context) => previewHollow(context, context.options.thickness),
  async build(context) {
    const { inputs, references, options, tolerance, progress } = context;
    const [{ geometry, ...input }] = inputs;
    const openings = [...new Set(references.flatMap((reference) => resolveFace(inputs[0], reference)))];
    if (geometry.kind !== 'cage' || openings.length === 0) {
      const { bodies, deviation } = inputBodies(context);
      return { parts: solidParts(await hollowBody(bodies[0], { ...options, openings }, progress)), deviation };
    }
    // One NURBS face covers many faces of a cage, so its openings are cut before it is converted.
    const opened = { ...geometry, holes: [...new Set([...geometry.holes, ...openings])] };
    const { bodies, deviation } = inputBodies({ inputs: [{ ...input, geometry: opened }], tolerance });
    return { parts: solidParts(await thickenBody(bodies[0], { ...options, side: 'back' }, progress)), deviation };
  },
});
