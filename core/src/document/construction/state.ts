import { hashOf } from '../../math/hash';
import { memoize } from '../../math/memoize';
import { geometryOf } from '../object-state';
import type { Id, ModelDocument, SceneObject } from '../types';
import { callOf, resultsInOrder, type StepResult } from './graph';
import type { StepCall } from './types';

/** A stale result waits to be rebuilt. A failed one keeps its last good shape until what it is made from changes. */
export type StepState = 'current' | 'stale' | 'failed';

/** How a cage is shown changes nothing that is made from it. */
export const shapeHash = memoize((object: SceneObject): string =>
  object.construction?.empty ? '' : hashOf({ ...geometryOf(object), level: undefined, display: undefined }),
);

/** Of all that the call's results depend on. Ids are left out, so that it survives copying. */
export function hashOfCall(
  { objects, tolerance }: Pick<ModelDocument, 'objects' | 'tolerance'>,
  call: StepCall,
): string {
  return hashOf({ ...callOf(call), inputs: call.inputs.map((id) => shapeHash(objects[id])), tolerance });
}

const statesIn = memoize((document: ModelDocument): Map<Id, StepState> => {
  const states = new Map<Id, StepState>();
  for (const { id, construction } of resultsInOrder(document.objects)) {
    const waits = construction.inputs.some((input) => states.get(input) === 'stale');
    const hash = waits ? null : hashOfCall(document, construction);
    states.set(id, hash === construction.built ? 'current' : hash === construction.error?.hash ? 'failed' : 'stale');
  }
  return states;
});

/** An object that no step made is current. */
export const stateOf = (document: ModelDocument, id: Id): StepState => statesIn(document).get(id) ?? 'current';

/** Each after its inputs, so the first stale one can be rebuilt at once. */
export function resultsIn(document: ModelDocument, state: StepState): StepResult[] {
  return resultsInOrder(document.objects).filter(({ id }) => stateOf(document, id) === state);
}
