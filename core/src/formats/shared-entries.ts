import { takeId } from '../document/create';
import type { Id, ModelDocument } from '../document/types';

/** Gives the id of the one entry for each key, made when it is first asked for. */
export function sharedEntries<Key, Entry>(
  document: ModelDocument,
  entries: Record<Id, Entry>,
  create: (key: Key) => Entry,
): (key: Key) => Id {
  const ids = new Map<Key, Id>();
  return (key) => {
    const id = ids.get(key) ?? takeId(document);
    ids.set(key, id);
    entries[id] ??= create(key);
    return id;
  };
}
