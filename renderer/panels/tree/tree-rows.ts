import { chainOf } from '@batten/core/document/construction/chains';
import { withItsText, withUsers } from '@batten/core/document/construction/graph';
import type { Id, ModelDocument, SceneObject } from '@batten/core/document/types';
import { createSignal, onCleanup } from 'solid-js';
import type { DocumentStore } from '../../editor/document-store';

export interface TreeRow {
  /** The path to the row, since one object may show in several places. */
  key: string;
  /** An object's id, or a group's. */
  id: Id;
  /** The objects that the row stands for. */
  members: Id[];
  /** A `step` is one of the list under a result. An `input` is what a step takes, or what that list starts from. */
  type: 'group' | 'object' | 'step' | 'input';
  level: number;
  parent?: TreeRow;
  /** Absent if the row has no children. */
  expanded?: boolean;
}

/** The rows that the user has opened or closed, by key. Groups and steps start open, and results closed. */
export type Folds = ReadonlyMap<string, boolean>;

type Objects = ModelDocument['objects'];

/** The document as of its last change that moved a row, so that other edits cost nothing here. */
export function createOutline(store: DocumentStore): () => Objects {
  const [outline, setOutline] = createSignal(store.committed().objects);
  const placeOf = (object?: SceneObject): string | undefined =>
    object && [object.group, object.consumed, object.construction?.tool, object.construction?.inputs].join(';');
  onCleanup(
    store.committedChanged.on(({ before, document, patches, touched }) => {
      if (!patches || [...touched].some((id) => placeOf(before.objects[id]) !== placeOf(document.objects[id])))
        setOutline(document.objects);
    }),
  );
  return outline;
}

function rowUnder(parent: TreeRow | undefined, type: TreeRow['type'], id: Id, slot: string | number = id): TreeRow {
  const key = parent ? `${parent.key}-${slot}` : id;
  return { key, id, members: [id], type, level: (parent?.level ?? 0) + 1, parent };
}

function topRows(objects: Objects): TreeRow[] {
  const tops = new Map<Id, TreeRow>();
  for (const { id, group, consumed } of Object.values(objects)) {
    if (consumed) continue;
    const top = tops.get(group ?? id);
    if (top) top.members.push(id);
    else tops.set(group ?? id, { ...rowUnder(undefined, group ? 'group' : 'object', group ?? id), members: [id] });
  }
  return [...tops.values()];
}

const hasChildren = (objects: Objects, { type, id }: TreeRow): boolean =>
  type === 'group' || (objects[id].construction?.inputs.length ?? 0) > (type === 'step' ? 1 : 0);

/** A chain of steps is a list, oldest first, so that ten of them are indented no further than one. */
function childrenOf(objects: Objects, row: TreeRow): TreeRow[] {
  if (row.type === 'group') return row.members.map((id) => rowUnder(row, 'object', id));
  const object = objects[row.id];
  const chain = row.type === 'step' ? [] : chainOf(objects, object);
  if (chain.length > 1) return chain.map(({ id }, place) => rowUnder(row, place > 0 ? 'step' : 'input', id, place));
  const inputs = new Set(object.construction?.inputs.slice(row.type === 'step' ? 1 : 0));
  // The curves of a text share a row, so that they are selected and moved together.
  const rows: TreeRow[] = [];
  for (const id of inputs) {
    const members = withItsText(objects, objects[id]).flatMap((each) => (inputs.delete(each.id) ? each.id : []));
    rows.push({ ...rowUnder(row, 'input', id, rows.length), members });
  }
  return rows;
}

export function rowsOf(objects: Objects, folds: Folds): TreeRow[] {
  const rows: TreeRow[] = [];
  const waiting = topRows(objects).reverse();
  for (let row = waiting.pop(); row; row = waiting.pop()) {
    rows.push(row);
    if (!hasChildren(objects, row)) continue;
    row.expanded = folds.get(row.key) ?? (row.type === 'group' || row.type === 'step');
    if (row.expanded) for (const child of childrenOf(objects, row).reverse()) waiting.push(child);
  }
  return rows;
}

/** The keys of the rows to open, so that an object that was used up shows. */
export function pathTo(objects: Objects, id: Id): string[] {
  const later = withUsers(objects, [id]);
  const leadsThere = (row: TreeRow): boolean => row.members.some((member) => later.has(member));
  const path: string[] = [];
  for (let rows = topRows(objects); !rows.some((row) => row.type !== 'group' && row.members.includes(id));) {
    const next = rows.find(leadsThere);
    if (!next) return [];
    path.push(next.key);
    rows = childrenOf(objects, next);
  }
  return path;
}
