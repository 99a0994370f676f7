import { intersectionCurves as curvesBetween } from '../../solid/operations/section';
import { defineStep } from '../step';
import { bodiesUnder, curvePart } from './curve-parts';
import { inputBodies } from './input-bodies';
import { withKeys } from './part-keys';

export const intersectionCurves = defineStep({
  title: 'Intersection curves',
  summary: 'Draws the curves along which surfaces cross each other.',
  inputs: { takes: 'surfaces', min: 2 },
  slow: true,
  options: {},
  async build(context) {
    const { bodies, deviation } = inputBodies(context);
    const parts = (await curvesBetween(bodies, context.progress)).map((curve) => {
      const under = bodiesUnder(curve, bodies, 2);
      return curvePart(curve, under, under.map(({ label }) => label).join(' '));
    });
    return { parts: withKeys(parts), deviation };
  },
});
