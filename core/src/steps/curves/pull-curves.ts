import { ModelError } from '../../errors/model-error';
import { pullCurve } from '../../shell/trim/pull-curve';
import { curveStart } from '../../spline/curve/evaluate';
import { areLight } from '../preview/are-light';
import { PROJECTING, surfaceAndCurves } from '../shells/projecting';
import { defineStep } from '../step';
import { curveParts } from './shared';

export const pullCurves = defineStep({
  title: 'Pulled curve',
  summary: 'Pulls curves onto a surface, which comes first. Each point goes to the nearest point of the surface.',
  inputs: PROJECTING.inputs,
  slow: true,
  options: {},
  previewsExactly: areLight,
  build(context) {
    const { shell, curves, labels, deviation } = surfaceAndCurves(context);
    const pulled = curves.map((curve) => pullCurve(shell.faces, curve, context.tolerance));
    const lost = curves.filter((_, i) => pulled[i].curves.length === 0);
    if (lost.length > 0) {
      throw new ModelError(
        'All of the marked curve is nearest to one point of the surface. Move it over the surface.',
        lost.map(curveStart),
      );
    }
    return {
      parts: pulled.flatMap((each, i) => curveParts(each.curves, labels[i])),
      deviation: deviation + Math.max(...pulled.map((each) => each.deviation)),
    };
  },
});
