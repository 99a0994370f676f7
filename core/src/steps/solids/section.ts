import { planeFromNormal, worldToPlane } from '../../math/plane';
import { addScaled } from '../../math/vec3';
import { sectionCurves } from '../../solid/operations/section';
import { curveStart } from '../../spline/curve/evaluate';
import { direction, length, number, point } from '../options';
import { defineStep } from '../step';
import { bodiesUnder, curvePart } from './curve-parts';
import { inputBodies } from './input-bodies';
import { withKeys } from './part-keys';

export const section = defineStep({
  title: 'Section',
  summary: 'Draws the curves in which one plane, or a row of planes, cuts objects.',
  inputs: { takes: 'surfaces', min: 1 },
  slow: true,
  options: {
    origin: point('Origin', [0, 0, 0]),
    normal: direction('Normal', [0, 0, 1]),
    count: number('Planes', 1, { min: 1, max: 200, integer: true }),
    spacing: length('Spacing', 10, { unless: { option: 'count', is: [1] } }),
  },
  async build(context) {
    const { origin, normal, count, spacing } = context.options;
    const { bodies, deviation } = inputBodies(context);
    const first = planeFromNormal(origin, normal);
    const planes = Array.from({ length: spacing === 0 ? 1 : count }, (_, index) => ({
      ...first,
      origin: addScaled(origin, first.normal, index * spacing),
    }));
    const parts = (await sectionCurves(bodies, planes, context.progress)).map((curve) => {
      const plane = planes.length > 1 ? Math.round(worldToPlane(first, curveStart(curve))[2] / spacing) : 0;
      const under = bodiesUnder(curve, bodies, 1);
      return curvePart(curve, under, `${under[0].label} plane ${plane + 1}`);
    });
    return { parts: withKeys(parts), deviation };
  },
});
