// What the window's commands read from curves before they call a step.

import type { StepRequest } from '../../document/construction/call';
import type { OptionValues } from '../../document/construction/types';
import type { Plane } from '../../math/plane';
import { add } from '../../math/vec3';
import { planeOfCurves } from '../../spline/curve/shape';
import type { NurbsCurve } from '../../spline/types';
import { outlinesOnSolid } from '../direct/extrude-on-solid';
import { inputCurves } from '../input-curves';
import { contextOf } from '../run-step';

export const curvesOf = (request: StepRequest): NurbsCurve[] => inputCurves(contextOf(request));

function planeToLeave(request: StepRequest): Plane | undefined {
  const { tolerance, call } = request;
  if (call.tool === 'extrudeOnSolid') return outlinesOnSolid(contextOf(request)).plane;
  if (call.tool !== 'extrude') return undefined;
  const curves = curvesOf(request);
  return planeOfCurves(curves, tolerance) ?? planeOfCurves([curves[0]], tolerance);
}

/** Defaults that depend on the inputs: an extrusion runs square to its curves, or out of the face under them. */
export function optionsFromInputs(request: StepRequest): OptionValues {
  const plane = planeToLeave(request);
  // Adding zero turns -0 into 0, which a saved file could not tell apart.
  return plane ? { direction: add(plane.normal, [0, 0, 0]) } : {};
}
