import { callOf, resultsInOrder } from '../../document/construction/graph';
import { shapeHash, stateOf } from '../../document/construction/state';
import type { Id, ModelDocument } from '../../document/types';
import { hashOf } from '../../math/hash';

/**
 * For each result, a hash of the shape that it will have once all is rebuilt. It goes back to the objects that no step
 * made, so it stays the same while the exact results land one by one.
 */
export function signaturesIn(document: ModelDocument): (id: Id) => string {
  const { objects, tolerance } = document;
  const known = new Map<Id, string>();
  const signatureOf = (id: Id): string => known.get(id) ?? shapeHash(objects[id]);
  for (const { id, construction } of resultsInOrder(objects)) {
    if (stateOf(document, id) === 'failed') continue;
    const { inputs, part, placement, flipped } = construction;
    known.set(
      id,
      hashOf({ ...callOf(construction), inputs: inputs.map(signatureOf), part, placement, flipped, tolerance }),
    );
  }
  return signatureOf;
}
