import type { Geometry, Id, Material, ModelDocument, ObjectProperties } from './types';

/** Every document has these two, and neither can be deleted. */
export const DEFAULT_LAYER: Id = '1';
export const DEFAULT_MATERIAL: Id = '2';

export const PLAIN_MATERIAL: Material = { name: 'Default', color: '#b9bfc7', roughness: 0.45, metalness: 0 };

export function createDocument(): ModelDocument {
  return {
    units: 'mm',
    tolerance: 0.01,
    nextId: 3,
    currentLayer: DEFAULT_LAYER,
    objects: {},
    layers: { [DEFAULT_LAYER]: { name: 'Default' } },
    materials: { [DEFAULT_MATERIAL]: { ...PLAIN_MATERIAL } },
    groups: {},
    pictures: {},
  };
}

export function takeId(draft: ModelDocument): Id {
  return String(draft.nextId++);
}

/** Like every edit, this writes into an immer draft or into a document that is still being built. */
export function addObject(
  draft: ModelDocument,
  geometry: Geometry,
  properties: Pick<ObjectProperties, 'name'> & Partial<Omit<ObjectProperties, 'id'>>,
): Id {
  const id = takeId(draft);
  draft.objects[id] = { layer: draft.currentLayer, material: DEFAULT_MATERIAL, ...geometry, ...properties, id };
  return id;
}

/** Gives an object another shape, of any kind, and keeps its name, layer and the like. */
export function replaceGeometry(draft: ModelDocument, id: Id, geometry: Geometry): void {
  draft.objects[id] = { ...geometry, ...propertiesOf(draft.objects[id]) };
}

export function propertiesOf(object: ObjectProperties): ObjectProperties {
  const { id, name, layer, material, group, hidden, locked, consumed } = object;
  const flags = { ...(hidden && { hidden }), ...(locked && { locked }), ...(consumed && { consumed }) };
  return { id, name, layer, material, ...(group && { group }), ...flags };
}
