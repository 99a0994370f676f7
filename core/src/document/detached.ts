import type { ModelDocument } from './types';

/**
 * The same model in records of its own. A script adds objects, layers and materials in place, which must reach
 * neither the document that this one came from nor what was cached for it.
 */
export function detached(document: ModelDocument): ModelDocument {
  const { objects, layers, materials, groups } = document;
  return {
    ...document,
    objects: { ...objects },
    layers: { ...layers },
    materials: { ...materials },
    groups: { ...groups },
  };
}
