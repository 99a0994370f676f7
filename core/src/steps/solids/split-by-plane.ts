import { planeFromNormal } from '../../math/plane';
import { planeAcross } from '../../solid/operations/section';
import { direction, point } from '../options';
import { previewSplitByPlane } from '../preview/solid-previews';
import { startsFromSolid } from '../check-parts';
import { defineStep } from '../step';
import { inputBodies } from './input-bodies';
import { KEEP_CLOSED, partsBySide, piecesOf } from './pieces';

export const splitByPlane = defineStep({
  title: 'Split by plane',
  summary: 'Divides an object, open or closed, along a plane.',
  inputs: { takes: 'surfaces', min: 1, max: 1 },
  consumes: 'first',
  slow: true,
  options: { origin: point('Origin', [0, 0, 0]), normal: direction('Normal', [0, 0, 1]), solid: KEEP_CLOSED },
  givesSolids: (context) => context.options.solid && startsFromSolid(context),
  preview: (context) => previewSplitByPlane(context, context.options),
  async build(context) {
    const { origin, normal, solid } = context.options;
    const { bodies, deviation } = inputBodies(context);
    const plane = planeAcross(bodies, planeFromNormal(origin, normal));
    return { parts: partsBySide(await piecesOf([...bodies, plane], { solid }, context.progress)), deviation };
  },
});
