import { enablePatches, Immer, type Patch } from 'immer';
import type { Id, ModelDocument } from './types';

enablePatches();

// Freezing boxes every number of a coordinate array, which makes large models slow and three times as big.
const immer = new Immer({ autoFreeze: false });

export type Recipe = (draft: ModelDocument) => void;

export interface Change {
  patches: Patch[];
  inverse: Patch[];
}

export function produceChange(document: ModelDocument, recipe: Recipe): Change & { document: ModelDocument } {
  const [next, patches, inverse] = immer.produceWithPatches(document, (draft) => {
    recipe(draft);
  });
  return { document: next, patches, inverse };
}

type Container = Record<string | number, unknown>;

/**
 * Applies immer patches, copying each container on their paths once. Unlike immer's own function it
 * neither clones the values nor walks the result, so the cost does not grow with untouched geometry.
 */
export function applyPatches(document: ModelDocument, patches: readonly Patch[]): ModelDocument {
  const copies = new Set<unknown>();
  const writable = (value: unknown): Container => {
    if (copies.has(value)) return value as Container;
    const copy = Array.isArray(value) ? value.slice() : { ...(value as Container) };
    copies.add(copy);
    return copy as Container;
  };
  let root = document;
  for (const patch of patches) {
    const { op, path } = patch;
    root = writable(root) as unknown as ModelDocument;
    let parent = root as unknown as Container;
    for (const key of path.slice(0, -1)) {
      if (!Object.hasOwn(parent, key)) throw new Error(`The patch at ${path.join('.')} does not fit the document.`);
      parent = parent[key] = writable(parent[key]);
    }
    const key = path[path.length - 1];
    if (Array.isArray(parent) && op === 'add') parent.splice(Number(key), 0, patch.value);
    else if (Array.isArray(parent) && op === 'remove') parent.splice(Number(key), 1);
    else if (op === 'remove') delete parent[key];
    else parent[key] = patch.value;
  }
  return root;
}

/** The objects that the patches add, change or remove, given the documents on either side of them. */
export function touchedObjects(patches: readonly Patch[], before: ModelDocument, after: ModelDocument): Set<Id> {
  const ids = new Set<Id>();
  for (const { path } of patches) {
    if (path[0] !== 'objects') continue;
    if (path.length > 1) ids.add(String(path[1]));
    else for (const id of [...Object.keys(before.objects), ...Object.keys(after.objects)]) ids.add(id);
  }
  return ids;
}
