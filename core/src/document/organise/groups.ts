import { ModelError } from '../../errors/model-error';
import { takeId } from '../create';
import type { Id, ModelDocument } from '../types';
import { freeName } from './names';

/** Groups do not nest: the objects leave those they were in. */
export function groupObjects(draft: ModelDocument, ids: readonly Id[]): Id {
  if (ids.length < 2) throw new ModelError('Select two or more objects to group.');
  const group = takeId(draft);
  for (const id of ids) draft.objects[id].group = group;
  pruneGroups(draft);
  draft.groups[group] = { name: freeName(draft.groups, 'Group') };
  return group;
}

export function ungroupObjects(draft: ModelDocument, ids: readonly Id[]): void {
  for (const id of ids) delete draft.objects[id].group;
  pruneGroups(draft);
}

export function removeObjects(draft: ModelDocument, ids: readonly Id[]): void {
  for (const id of ids) delete draft.objects[id];
  pruneGroups(draft);
}

/** Forgets groups without members. What a step has used up does not count as one. */
export function pruneGroups(draft: ModelDocument): void {
  const groups = Object.keys(draft.groups);
  if (groups.length === 0) return;
  const objects = Object.values(draft.objects);
  const used = new Set(objects.map(({ group, consumed }) => (consumed ? undefined : group)));
  for (const object of objects) if (object.group && !used.has(object.group)) delete object.group;
  for (const group of groups) if (!used.has(group)) delete draft.groups[group];
}
