import { propertiesOf } from '../create';
import { geometryOf, isFinished } from '../object-state';
import type { Geometry, Id, ModelDocument, SceneObject } from '../types';
import { withInputs, withUsers } from './graph';

/**
 * Gives finished objects other shapes. They and what is made from them become ordinary objects, so that nothing is
 * left stale, and the inputs that only they had used up go.
 */
export function withShapes(document: ModelDocument, shapes: ReadonlyMap<Id, Geometry>): ModelDocument {
  const affected = withUsers(document.objects, shapes.keys());
  const entries = Object.entries(document.objects).flatMap(([id, object]): [Id, SceneObject][] => {
    if (!affected.has(id)) return [[id, object]];
    return isFinished(object) ? [[id, { ...(shapes.get(id) ?? geometryOf(object)), ...propertiesOf(object) }]] : [];
  });
  const needed = withInputs(
    Object.fromEntries(entries),
    entries.flatMap(([id, { consumed }]) => (consumed ? [] : id)),
  );
  return { ...document, objects: Object.fromEntries(entries.filter(([id]) => needed.has(id))) };
}
