// What the window's commands read from curves before they call a step.

import type { StepRequest } from '../../document/construction/call';
import type { OptionValues } from '../../document/construction/types';
import { add } from '../../math/vec3';
import { planeOfCurves } from '../../spline/curve/shape';
import type { NurbsCurve } from '../../spline/types';
import { inputCurves } from '../input-curves';
import { contextOf } from '../run-step';

export const curvesOf = (request: StepRequest): NurbsCurve[] => inputCurves(contextOf(request));

/** Defaults that depend on the inputs: an extrusion runs square to its curves. */
export function optionsFromInputs(request: StepRequest): OptionValues {
  if (request.call.tool !== 'extrude') return {};
  const curves = curvesOf(request);
  const plane = planeOfCurves(curves, request.tolerance) ?? planeOfCurves([curves[0]], request.tolerance);
  // Adding zero turns -0 into 0, which a saved file could not tell apart.
  return plane ? { direction: add(plane.normal, [0, 0, 0]) } : {};
}
