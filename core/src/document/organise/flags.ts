import type { Id, ModelDocument } from '../types';

export type Flag = 'hidden' | 'locked';

/** A flag that is off is absent, so that switching it on and off again gives the same file. */
export function setFlag(holder: Partial<Record<Flag, boolean>>, flag: Flag, on: boolean): void {
  if (on) holder[flag] = true;
  else delete holder[flag];
}

export function flagObjects(draft: ModelDocument, ids: Iterable<Id>, flag: Flag, on: boolean): void {
  for (const id of ids) setFlag(draft.objects[id], flag, on);
}

/** Hides every other object. */
export function isolate(draft: ModelDocument, ids: Iterable<Id>): void {
  const kept = new Set(ids);
  for (const object of Object.values(draft.objects))
    if (!object.consumed) setFlag(object, 'hidden', !kept.has(object.id));
}
