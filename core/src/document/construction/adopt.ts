import { outwardness } from '../../shell/construct/outwardness';
import type { ModelDocument } from '../types';
import { resultsInOrder, usersOf } from './graph';
import { hashOfCall } from './state';

/**
 * A result that does not say what it was built from, as in version 1, is taken as current: opening a project changes
 * no shape. An object that is marked as used up by nothing comes back.
 */
export function adoptSteps(document: ModelDocument): ModelDocument {
  const unbuilt = resultsInOrder(document.objects).filter(({ construction }) => construction.built === undefined);
  const orphans = Object.values(document.objects).filter(
    ({ id, consumed }) => consumed && usersOf(document.objects, id).length === 0,
  );
  if (unbuilt.length + orphans.length === 0) return document;
  const objects = { ...document.objects };
  for (const result of unbuilt) {
    // Steps make their surfaces face outwards, so one that does not was turned over afterwards.
    const side = result.kind === 'nurbs' ? outwardness(result.faces) : 1;
    const flipped = side === 0 && result.kind === 'nurbs' ? result.faces.at(0)?.reversed : side < 0;
    const built = hashOfCall(document, result.construction);
    objects[result.id] = { ...result, construction: { ...result.construction, ...(flipped && { flipped }), built } };
  }
  for (const { id } of orphans) {
    const { consumed, ...object } = objects[id];
    objects[id] = object;
  }
  return { ...document, objects };
}
