import { measureFaces } from '../../shell/measure';
import { isOpenEdge } from '../../shell/topology';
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
  givesSolids: () => true,
  onlyWarnsOf: (kind) => kind === 'gap',
  preview: (context) => previewHollow(context, context.options.thickness),
  async build(context) {
    const { inputs, references, options, tolerance, progress } = context;
    const [{ geometry, ...input }] = inputs;
    const openings = [...new Set(references.flatMap((reference) => resolveFace(inputs[0], reference)))];
    const {
      bodies: [body],
      deviation,
    } = inputBodies(context);
    if (geometry.kind !== 'cage' || openings.length === 0)
      return { parts: solidParts(await hollowBody(body, { ...options, openings }, progress)), deviation };
    // One NURBS face covers many faces of a cage, so its openings are cut before it is converted.
    const holes = [...new Set([...geometry.holes, ...openings])];
    const opened = inputBodies({ inputs: [{ ...input, geometry: { ...geometry, holes } }], tolerance });
    const isInsideOut = !body.topology?.edges.some(isOpenEdge) && measureFaces(body.faces).volume < 0;
    const walls = await thickenBody(opened.bodies[0], { ...options, side: isInsideOut ? 'front' : 'back' }, progress);
    return { parts: solidParts(walls), deviation: opened.deviation };
  },
});
