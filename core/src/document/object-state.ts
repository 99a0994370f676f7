import type { ModelDocument, ObjectProperties, SceneObject } from './types';

export function isShown(document: ModelDocument, object: SceneObject): boolean {
  return !object.hidden && !document.layers[object.layer].hidden;
}

export function isLocked(document: ModelDocument, object: SceneObject): boolean {
  return Boolean(object.locked || document.layers[object.layer].locked);
}

export function isSelectable(document: ModelDocument, object: SceneObject): boolean {
  return isShown(document, object) && !isLocked(document, object);
}

const PROPERTIES = new Set<string>([
  'id',
  'name',
  'layer',
  'material',
  'group',
  'hidden',
  'locked',
] satisfies (keyof ObjectProperties)[]);

/** By identity: true when an edit changed nothing but the name, layer and the like. */
export function sameGeometry(a: SceneObject, b: SceneObject): boolean {
  const keys = Object.keys({ ...a, ...b }) as (keyof SceneObject)[];
  return keys.every((key) => PROPERTIES.has(key) || a[key] === b[key]);
}
