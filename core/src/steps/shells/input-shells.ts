import { isShell, shellGeometry, type ShellGeometry } from '../../document/shell-geometry';
import { inputBodies } from '../solids/input-bodies';
import type { StepContext } from '../step';

/** As `inputBodies`, but a Bézier set stays one. */
export function inputShells(context: Pick<StepContext, 'inputs' | 'tolerance'>): {
  shells: ShellGeometry[];
  deviation: number;
} {
  const { bodies, deviation } = inputBodies(context);
  return {
    shells: context.inputs.map(({ geometry }, slot) => (isShell(geometry) ? geometry : shellGeometry(bodies[slot]))),
    deviation,
  };
}
