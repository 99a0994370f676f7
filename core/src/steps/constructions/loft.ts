import type { ChoiceOption, NumberOption, VectorOption } from '../../document/construction/description';
import { ModelError } from '../../errors/model-error';
import { stripNames } from '../../shell/construct/patch-faces';
import { loftCurves, type LoftEnd, type LoftOptions } from '../../spline/construct/loft';
import { curveStart } from '../../spline/curve/evaluate';
import type { NurbsCurve } from '../../spline/types';
import { inputCurves } from '../input-curves';
import { choice, number, point, toggle } from '../options';
import { defineStep, type Built, type StepContext } from '../step';
import { brinksOf } from './edge-lead';
import { SEAM_OPTIONS, seamChoices } from './seam-options';
import { CAP, fromPatches } from './shared';

const ENDS = {
  section: 'At its section',
  point: 'In a point',
  dome: 'In a dome',
  G1: 'Tangent to its face (G1)',
  G2: 'Curving as its face (G2)',
};

const endKind = (label: string): ChoiceOption<keyof typeof ENDS> =>
  choice(label, 'section', ENDS, { unless: { option: 'closed', is: [true] } });

const tip = (label: string, option: string): VectorOption => ({
  ...point(label, [0, 0, 0]),
  unless: { option, is: ['section', 'G1', 'G2'] },
});

const bulge = (label: string, option: string): NumberOption =>
  number(label, 1, { min: 0.05, max: 3, step: 0.05, unless: { option, is: ['section', 'point', 'dome'] } });

export function fromLoft(
  curves: NurbsCurve[],
  options: LoftOptions & { cap: boolean },
  context: Pick<StepContext, 'inputs' | 'tolerance'>,
): Built {
  const lofted = loftCurves(curves, options, context.tolerance);
  return fromPatches(lofted, options.cap, context, stripNames(lofted.pairing));
}

export const loft = defineStep({
  title: 'Loft',
  summary: 'Passes a surface through a series of sections. It may end in a point, or leave an edge smoothly.',
  inputs: { takes: 'curves', min: 1 },
  options: {
    style: choice('Style', 'smooth', { smooth: 'Smooth', straight: 'Straight' }),
    closed: toggle('Closed', false),
    cap: CAP,
    start: endKind('Start'),
    startPoint: tip('Start point', 'start'),
    startBulge: bulge('Start bulge', 'start'),
    end: endKind('End'),
    endPoint: tip('End point', 'end'),
    endBulge: bulge('End bulge', 'end'),
    ...SEAM_OPTIONS,
  },
  build(context) {
    const { inputs, options, tolerance } = context;
    const curves = inputCurves(context);
    const ends = (['start', 'end'] as const).map((end): LoftEnd => {
      const [kind, slot] = [options[end], end === 'start' ? 0 : curves.length - 1];
      if (kind === 'section' || options.closed) return {};
      if (kind !== 'point' && options.style === 'straight') {
        throw new ModelError(
          `A straight loft cannot ${end} ${kind === 'dome' ? 'in a dome' : `with ${kind}`}. Set Style to Smooth.`,
          [curveStart(curves[slot])],
        );
      }
      if (kind === 'point' || kind === 'dome') return { tip: options[`${end}Point`], rounded: kind === 'dome' };
      const brinkAt = brinksOf(inputs[slot], curves[slot], tolerance);
      return { lead: { brinkAt, order: kind === 'G1' ? 1 : 2, bulge: options[`${end}Bulge`] } };
    });
    return fromLoft(curves, { ...options, ends, choices: seamChoices(curves, options) }, context);
  },
});
