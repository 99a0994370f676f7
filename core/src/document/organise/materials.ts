import { ModelError } from '../../errors/model-error';
import { DEFAULT_MATERIAL, takeId } from '../create';
import type { Id, Material, ModelDocument } from '../types';
import { freeName } from './names';

export function addMaterial(draft: ModelDocument, material: Material): Id {
  const id = takeId(draft);
  draft.materials[id] = { ...material, name: freeName(draft.materials, material.name) };
  return id;
}

export function changeMaterial(draft: ModelDocument, id: Id, change: Partial<Omit<Material, 'name'>>): void {
  const { color, roughness, metalness } = { ...draft.materials[id], ...change };
  if (!/^#[\da-f]{6}$/i.test(color)) throw new ModelError('Write the colour as #rrggbb.');
  if (![roughness, metalness].every((value) => value >= 0 && value <= 1)) {
    throw new ModelError('Roughness and metal go from 0 to 1.');
  }
  Object.assign(draft.materials[id], change);
}

/** Covers the whole of each object, also where a mesh's faces had materials of their own. */
export function assignMaterial(draft: ModelDocument, ids: Iterable<Id>, material: Id): void {
  for (const id of ids) {
    const object = draft.objects[id];
    object.material = material;
    if (object.kind === 'mesh') delete object.faceMaterials;
  }
}

/** What used it gets the default material. */
export function removeMaterial(draft: ModelDocument, document: ModelDocument, id: Id): void {
  if (id === DEFAULT_MATERIAL) throw new ModelError('The first material cannot be deleted.');
  for (const object of Object.values(document.objects)) {
    if (object.material === id) draft.objects[object.id].material = DEFAULT_MATERIAL;
    if (object.kind !== 'mesh' || !object.faceMaterials?.includes(id)) continue;
    const faceMaterials = object.faceMaterials.map((each) => (each === id ? DEFAULT_MATERIAL : each));
    Object.assign(draft.objects[object.id], { faceMaterials });
  }
  delete draft.materials[id];
}
