import type { Geometry, ModelDocument, SceneObject } from './types';

/** It is part of the model: no step has used it up, and its own step gives something. */
export const isFinished = (object: SceneObject): boolean => !object.consumed && !object.construction?.empty;

export function isShown(document: ModelDocument, object: SceneObject): boolean {
  return isFinished(object) && !object.hidden && !document.layers[object.layer].hidden;
}

export function isLocked(document: ModelDocument, object: SceneObject): boolean {
  return Boolean(object.locked || document.layers[object.layer].locked);
}

export function isSelectable(document: ModelDocument, object: SceneObject): boolean {
  return isShown(document, object) && !isLocked(document, object);
}

const NOT_GEOMETRY = new Set<string>([
  'id',
  'name',
  'layer',
  'material',
  'group',
  'hidden',
  'locked',
  'consumed',
  'construction',
] satisfies (keyof SceneObject)[]);

/** The shape alone, without the object's name, layer and the like, or how it was made. */
export function geometryOf(object: SceneObject): Geometry {
  return Object.fromEntries(Object.entries(object).filter(([key]) => !NOT_GEOMETRY.has(key))) as Geometry;
}

/** By identity: true when an edit changed nothing but the name, layer and the like. */
export function sameGeometry(a: SceneObject, b: SceneObject): boolean {
  const keys = Object.keys({ ...a, ...b }) as (keyof SceneObject)[];
  return keys.every((key) => NOT_GEOMETRY.has(key) || a[key] === b[key]);
}
