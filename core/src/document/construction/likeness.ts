import { takeId } from '../create';
import { createNamer } from '../organise/names';
import type { Id, ModelDocument, ObjectProperties } from '../types';

export type Likeness = Omit<ObjectProperties, 'id'>;

/** Gives the new object of a part the layer, material and group of the input that it comes from. Each copy of a group is a new group. */
export function createLikeness(
  draft: ModelDocument,
  document: ModelDocument,
): (input: ObjectProperties, part: { copy?: number }) => Likeness {
  const groupName = createNamer(document.groups);
  const groups = new Map<string, Id>();
  function copyOfGroup(group: Id, copy: number): Id {
    const id = groups.get(`${group} ${copy}`) ?? takeId(draft);
    groups.set(`${group} ${copy}`, id);
    draft.groups[id] ??= { name: groupName(document.groups[group].name) };
    return id;
  }
  return ({ name, layer, material, group }, { copy }) => ({
    name,
    layer,
    material,
    ...(group && { group: copy ? copyOfGroup(group, copy) : group }),
  });
}
