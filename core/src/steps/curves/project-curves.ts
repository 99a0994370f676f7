import { ModelError } from '../../errors/model-error';
import { curvesOnFaces, projectionDeviation } from '../../shell/trim/curves-on-faces';
import { curveStart } from '../../spline/curve/evaluate';
import { areLight } from '../preview/are-light';
import { PROJECTING, projectingOf } from '../shells/projecting';
import { defineStep } from '../step';
import { curveParts } from './shared';

export const projectCurves = defineStep({
  title: 'Projected curve',
  summary: 'Projects curves onto a surface, which comes first. They land on its near and its far side.',
  ...PROJECTING,
  previewsExactly: areLight,
  build(context) {
    const { shell, curves, labels, projection, deviation } = projectingOf(context);
    const landed = curves.map((curve) => curvesOnFaces(shell.faces, curve, projection, context.tolerance));
    const parts = landed.flatMap((own, i) => curveParts(own, labels[i]));
    const strays = landed.flatMap((own, i) => own.map((each) => projectionDeviation(each, curves[i], projection)));
    if (parts.length > 0) return { parts, deviation: deviation + Math.max(...strays) };
    throw new ModelError(
      'The curves miss the surface when projected this way. Move them, or choose another direction.',
      curves.map(curveStart),
    );
  },
});
