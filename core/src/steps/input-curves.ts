import { profileOf } from '../document/construction/curve-sides';
import { ModelError } from '../errors/model-error';
import { curveStart } from '../spline/curve/evaluate';
import { chainCurves, joinChain } from '../spline/curve/join';
import type { NurbsCurve } from '../spline/types';
import { chainCurve } from './references/chains';
import { resolveEdge } from './references/edges';
import type { StepContext } from './step';

/** One curve for each input. A surface or a cage stands for the edges that are picked in its slot, joined. */
export function inputCurves({
  inputs,
  references,
  tolerance,
}: Pick<StepContext, 'inputs' | 'references' | 'tolerance'>): NurbsCurve[] {
  return inputs.map((input, slot) => {
    if (input.geometry.kind === 'curve') return profileOf(input.geometry);
    const picked = references.filter((reference) => reference.input === slot && reference.kind === 'edge');
    if (picked.length === 0) throw new ModelError(`“${input.name}” is no curve. Pick one of its edges.`);
    const curves = picked.map((reference) => chainCurve(resolveEdge(input, reference)));
    if (curves.length === 1) return curves[0];
    const chains = chainCurves(curves, tolerance);
    if (chains.length === 1) return joinChain(chains[0]);
    const places = chains.map((chain) => curveStart(chain.curves[0]));
    throw new ModelError(`The edges that were picked on “${input.name}” do not join into one curve.`, places);
  });
}
