import type { StepPart } from '../../document/construction/results';
import { ModelError } from '../../errors/model-error';
import { parameterAt } from '../../spline/basis';
import { filletCurves } from '../../spline/construct/fillet';
import { curveDomain } from '../../spline/curve/evaluate';
import type { NurbsCurve } from '../../spline/types';
import { inputCurves } from '../input-curves';
import { length, number } from '../options';
import { curvePart } from '../solids/curve-parts';
import { withKeys } from '../solids/part-keys';
import type { StepContext } from '../step';

/** Curves that are all the same to their step. */
export const curveParts = (curves: NurbsCurve[], role: string): StepPart[] =>
  withKeys(curves.map((curve) => curvePart(curve, [], role)));

export const RADIUS = length('Radius', 5, { min: 0 });

/** Of the arcs that fit, the one nearest to a place on each curve is taken. Fractions of the domain follow the curves. */
export const FILLET_OPTIONS = {
  radius: RADIUS,
  first: number('Place on first', 0.5, { min: 0, max: 1 }),
  second: number('Place on second', 0.5, { min: 0, max: 1 }),
};

export function filletOf(context: StepContext<typeof FILLET_OPTIONS>): ReturnType<typeof filletCurves> {
  const { options, tolerance } = context;
  const [first, second] = inputCurves(context).map((curve, slot) => ({
    curve,
    t: parameterAt(curveDomain(curve), slot === 0 ? options.first : options.second),
  }));
  return filletCurves(first, second, options.radius, tolerance);
}

/** For a step that takes the place of its inputs, which an edge cannot give up. */
export function refuseEdges({ inputs }: Pick<StepContext, 'inputs'>): void {
  const surface = inputs.find(({ geometry }) => geometry.kind !== 'curve');
  if (surface)
    throw new ModelError(`“${surface.name}” is no curve, and its edges cannot be trimmed. Extract them first.`);
}
