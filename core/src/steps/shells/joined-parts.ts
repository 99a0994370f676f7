import type { StepPart } from '../../document/construction/results';
import type { StepContext } from '../step';
import { inputShells } from './input-shells';
import type { JoinedObject, JoinRequest } from './join-objects';

export function joinRequestOf(context: Pick<StepContext, 'inputs' | 'tolerance'>): JoinRequest & { deviation: number } {
  return {
    ...inputShells(context),
    labels: context.inputs.map(({ label }) => label),
    documentTolerance: context.tolerance,
  };
}

/** The joined objects and the inputs that are in none of them, each known by the first input that it holds. */
export function joinedParts({ shells, labels }: JoinRequest, joined: JoinedObject[]): StepPart[] {
  return shells.flatMap((shell, slot): StepPart | [] => {
    const key = slot === 0 ? '1' : `from ${labels[slot]}`;
    const object = joined.find(({ sources }) => sources.includes(slot));
    if (!object) return { key, from: [slot], unchanged: true, geometry: shell };
    return object.sources[0] === slot ? { key, from: object.sources, geometry: object.geometry } : [];
  });
}
