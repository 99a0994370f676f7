import { ModelError } from '../errors/model-error';
import { curveToNurbs } from '../spline/forms/to-nurbs';
import type { NurbsCurve } from '../spline/types';
import type { StepContext } from './step';

/** One curve for each input. */
export function inputCurves({ inputs }: Pick<StepContext, 'inputs' | 'references' | 'tolerance'>): NurbsCurve[] {
  return inputs.map(({ geometry, name }) => {
    if (geometry.kind !== 'curve') throw new ModelError(`“${name}” is no curve.`);
    return curveToNurbs(geometry.curve);
  });
}
