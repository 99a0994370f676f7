import { finishedObjects as finished } from '../document/construction/extract';
import { PLAIN_MATERIAL } from '../document/create';
import { detached } from '../document/detached';
import * as layers from '../document/organise/layers';
import * as materials from '../document/organise/materials';
import type { Id, Layer, Material, ModelDocument, ObjectProperties, SceneObject } from '../document/types';
import { ModelError } from '../errors/model-error';

/**
 * Adds a material to the document itself, and gives its id. The colour is written as #rrggbb.
 *
 * @example
 * const brass = addMaterial(document, { name: 'Brass', color: '#d9a35b', metalness: 1 });
 */
export function addMaterial(
  document: ModelDocument,
  material: Pick<Material, 'name' | 'color'> & Partial<Material>,
): Id {
  const { name, ...looks } = material;
  const id = materials.addMaterial(document, { ...PLAIN_MATERIAL, name });
  try {
    materials.changeMaterial(document, id, looks);
  } catch (error) {
    delete document.materials[id];
    throw error;
  }
  return id;
}

/**
 * Adds a layer to the document itself, and gives its id.
 *
 * @example
 * const guides = addLayer(document, { name: 'Guides', hidden: true });
 */
export function addLayer(document: ModelDocument, { name, hidden, locked }: Pick<Layer, 'name'> & Partial<Layer>): Id {
  const id = layers.addLayer(document, name);
  if (hidden) layers.flagLayer(document, id, 'hidden', true);
  if (locked) layers.flagLayer(document, id, 'locked', true);
  return id;
}

/**
 * Gives a new document in which an object has another name, layer or material. A result keeps them when it is rebuilt.
 *
 * @example
 * const painted = setProperties(document, ids[0], { name: 'Lid', material: brass });
 */
export function setProperties(
  model: ModelDocument,
  id: Id,
  properties: Partial<Pick<ObjectProperties, 'name' | 'layer' | 'material'>>,
): ModelDocument {
  const document = detached(model);
  if (!Object.hasOwn(document.objects, id)) throw new ModelError(`There is no object ${id}.`);
  const object = document.objects[id];
  const { name = object.name, layer = object.layer, material = object.material } = properties;
  if (!Object.hasOwn(document.layers, layer)) throw new ModelError(`There is no layer ${layer}.`);
  if (!Object.hasOwn(document.materials, material)) throw new ModelError(`There is no material ${material}.`);
  document.objects[id] = { ...object, name, layer, material };
  return document;
}

/**
 * The objects that are meshed and exported: all but those that a step has used up, or that one gives no shape for now.
 *
 * @example
 * console.log(finishedObjects(document).map(({ name }) => name));
 */
export const finishedObjects = (document: ModelDocument): SceneObject[] => finished(document);
