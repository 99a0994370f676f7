import { isFinished } from '@batten/core/document/object-state';
import type { Id } from '@batten/core/document/types';
import { createMemo } from 'solid-js';
import type { DocumentStore } from '../document-store';
import type { Selection } from './selection';

/**
 * The objects in focus that are not part of the finished model. They are drawn over it, and picked before it.
 * They stay for as long as a tool runs, whatever that does to the selection.
 */
export function createGhosts(store: DocumentStore, selection: Selection, inTool: () => boolean): () => ReadonlySet<Id> {
  return createMemo<ReadonlySet<Id>>(
    (before) => {
      const { objects } = store.committed();
      const ids = [...(inTool() ? before : []), ...selection.focus()];
      return new Set(ids.filter((id) => id in objects && !isFinished(objects[id])));
    },
    new Set(),
    { equals: (a, b) => a.size === b.size && [...a].every((id) => b.has(id)) },
  );
}
