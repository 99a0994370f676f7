import { curveGeometry } from '../../document/splines/set-shape';
import { ModelError } from '../../errors/model-error';
import { distance } from '../../math/vec3';
import { blendCurves as blendEnds, endFrame, type EndFrame } from '../../spline/construct/match-curve';
import { curveStart, isCurveClosed } from '../../spline/curve/evaluate';
import { inputCurves } from '../input-curves';
import { choice, number } from '../options';
import { defineStep } from '../step';

const ENDS = { nearest: 'Nearest', start: 'Start', end: 'End' };

export const blendCurves = defineStep({
  title: 'Curve blend',
  summary: 'Bridges the ends of two curves with G0, G1 or G2 continuity.',
  inputs: { takes: 'curves', min: 2, max: 2 },
  options: {
    contact: choice('Continuity', 'G2', { G0: 'G0, position', G1: 'G1, tangent', G2: 'G2, curvature' }),
    bulge: number('Bulge', 1, { min: 0.1, max: 3, step: 0.05, unless: { option: 'contact', is: ['G0'] } }),
    first: choice('End of first', 'nearest', ENDS),
    second: choice('End of second', 'nearest', ENDS),
  },
  build(context) {
    const { options } = context;
    const [firsts, seconds] = inputCurves(context).map((curve, slot): EndFrame[] => {
      if (isCurveClosed(curve))
        throw new ModelError('That curve is closed, so it has no end. Split it first.', [curveStart(curve)]);
      const end = slot === 0 ? options.first : options.second;
      return (end === 'nearest' ? (['start', 'end'] as const) : [end]).map((each) => endFrame(curve, each));
    });
    const [{ from, to }] = firsts
      .flatMap((a) => seconds.map((b) => ({ from: a, to: b, gap: distance(a.point, b.point) })))
      .sort((a, b) => a.gap - b.gap);
    return { parts: [curveGeometry(blendEnds(from, to, options.contact, options.bulge))] };
  },
});
