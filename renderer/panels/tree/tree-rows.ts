import type { Id, ModelDocument, SceneObject } from '@batten/core/document/types';
import { createMemo, createSignal, onCleanup } from 'solid-js';
import type { DocumentStore } from '../../editor/document-store';

export interface TreeRow {
  /** An object's id, or a group's. */
  id: Id;
  /** The objects that the row stands for. */
  members: Id[];
  isGroup: boolean;
  level: 1 | 2;
}

/** The rows follow additions, removals and grouping only, so that other edits cost nothing here. */
export function createTreeRows(store: DocumentStore, collapsed: () => ReadonlySet<Id>): () => TreeRow[] {
  const [outline, setOutline] = createSignal(store.committed());
  onCleanup(
    store.committedChanged.on(({ before, document, patches, touched }) => {
      const placeOf = (object?: SceneObject): string | undefined => object && (object.group ?? '');
      if (!patches || [...touched].some((id) => placeOf(before.objects[id]) !== placeOf(document.objects[id])))
        setOutline(document);
    }),
  );
  const rows = createMemo(() => rowsOf(outline(), collapsed()));
  return rows;
}

function rowsOf({ objects }: ModelDocument, collapsed: ReadonlySet<Id>): TreeRow[] {
  const tops = new Map<Id, TreeRow>();
  for (const { id, group } of Object.values(objects)) {
    const top = tops.get(group ?? id);
    if (top) top.members.push(id);
    else tops.set(group ?? id, { id: group ?? id, members: [id], isGroup: group !== undefined, level: 1 });
  }
  const childRow = (id: Id): TreeRow => ({ id, members: [id], isGroup: false, level: 2 });
  return [...tops.values()].flatMap((row) =>
    row.isGroup && !collapsed.has(row.id) ? [row, ...row.members.map(childRow)] : row,
  );
}
