import { touchedObjects } from '@batten/core/document/patches';
import type { ModelDocument } from '@batten/core/document/types';
import type { Patch } from 'immer';

const NAMED_RECORDS = ['layers', 'materials', 'groups', 'pictures'] as const;

/** What an edit was about, by the names of that moment: "Hull", "Hull, Deck" or "Hull and 4 more". */
export function subjectOf(patches: readonly Patch[], before: ModelDocument, after: ModelDocument): string | undefined {
  if (before.units !== after.units) return `${before.units} to ${after.units}`;
  const touched = [...touchedObjects(patches, before, after)];
  const kept = touched.flatMap((id) => after.objects[id] ?? []);
  const removed = touched.flatMap((id) => (id in after.objects ? [] : (before.objects[id] ?? [])));
  const records = NAMED_RECORDS.flatMap((record) => {
    const ids = new Set(patches.flatMap(({ path }) => (path[0] === record && path.length > 1 ? String(path[1]) : [])));
    return [...ids].flatMap((id): { name: string }[] => [after[record][id] ?? before[record][id] ?? []].flat());
  });
  if (before.currentLayer !== after.currentLayer && records.length === 0)
    records.push(after.layers[after.currentLayer]);
  // What shows in the tree's top level comes before the inputs that went along with it.
  const candidates = [
    kept.filter(({ id, consumed }) => !consumed && !(id in before.objects)),
    removed.filter(({ consumed }) => !consumed),
    kept.filter(({ consumed }) => !consumed),
    [...kept, ...removed],
    records,
  ];
  const names = candidates.find((each) => each.length > 0)?.map(({ name }) => name);
  return names && (names.length > 2 ? `${names[0]} and ${names.length - 1} more` : names.join(', '));
}
