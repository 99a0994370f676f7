import { objectsWithInputs } from '../construction/extract';
import { DEFAULT_LAYER, DEFAULT_MATERIAL, takeId } from '../create';
import { faceMaterialsOf, mapFaceMaterials, materialsUsedBy } from '../face-materials';
import { addFontFile, withFontsOf } from '../fonts';
import type { Id, Material, ModelDocument, SceneObject } from '../types';
import { convertUnits } from './change-units';
import { addObjectSets } from './copies';
import { addMaterial } from './materials';

/** A document with only these objects, their inputs, and the layers, materials and groups that they use. */
export function extractObjects(document: ModelDocument, ids: readonly Id[]): ModelDocument {
  const objects = objectsWithInputs(document, ids);
  const used = new Set([DEFAULT_LAYER, DEFAULT_MATERIAL]);
  for (const object of objects) {
    for (const id of [object.layer, object.group, ...materialsUsedBy(object)]) if (id !== undefined) used.add(id);
  }
  const only = <T>(record: Record<Id, T>): Record<Id, T> =>
    Object.fromEntries(Object.entries(record).filter(([id]) => used.has(id)));
  return {
    ...withFontsOf(document, objects),
    currentLayer: DEFAULT_LAYER,
    objects: Object.fromEntries(objects.map((object) => [object.id, object])),
    layers: only(document.layers),
    materials: only(document.materials),
    groups: only(document.groups),
    pictures: {},
  };
}

/**
 * Adds all of another document at its real size, and returns the new objects. Layers are matched by
 * name and materials by their looks as well; what was on the other's default layer goes to the current one.
 */
export function insertDocument(draft: ModelDocument, other: ModelDocument): Id[] {
  const source = convertUnits(other, draft.units);
  const ids = new Map<Id, Id>([[DEFAULT_LAYER, draft.currentLayer]]);
  const local = (id: Id, find: () => Id): Id => ids.get(id) ?? (ids.set(id, find()).get(id) as Id);
  const layerOf = (id: Id): Id => local(id, () => matchLayer(draft, source.layers[id]));
  const materialOf = (id: Id): Id => local(id, () => matchMaterial(draft, source.materials[id]));
  const objects = Object.values(source.objects).map((object): SceneObject => {
    const placed = { ...object, layer: layerOf(object.layer), material: materialOf(object.material) };
    return faceMaterialsOf(object) ? mapFaceMaterials(placed, (id) => id && materialOf(id)) : placed;
  });
  for (const picture of Object.values(source.pictures)) draft.pictures[takeId(draft)] = picture;
  for (const [key, data] of Object.entries(source.fonts ?? {})) addFontFile(draft, { key, data });
  return addObjectSets(draft, [objects], source.groups);
}

function matchLayer(draft: ModelDocument, layer: ModelDocument['layers'][Id]): Id {
  const id = Object.keys(draft.layers).find((known) => draft.layers[known].name === layer.name) ?? takeId(draft);
  draft.layers[id] ??= layer;
  return id;
}

/** The id of a material like this one, which is added if there is none. */
export function matchMaterial(draft: ModelDocument, material: Material): Id {
  // A clash of names made the earlier copy "Steel 2", which must be found again.
  const looks = ({ name, color, roughness, metalness, density }: Material): string =>
    [name.replace(/ \d+$/, ''), color, roughness, metalness, density].join();
  return (
    Object.keys(draft.materials).find((id) => looks(draft.materials[id]) === looks(material)) ??
    addMaterial(draft, material)
  );
}
