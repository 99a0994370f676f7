import { propertiesOf } from '../create';
import { geometryOf, isFinished } from '../object-state';
import type { Id, ModelDocument, SceneObject } from '../types';
import { withInputs } from './graph';

/** The objects, then all that they are made from. What comes along only as an input is used up, and nothing else is. */
export function objectsWithInputs({ objects }: ModelDocument, ids: readonly Id[]): SceneObject[] {
  const chosen = new Set(ids);
  const all = [...withInputs(objects, ids)].map((id) => objects[id]);
  const inputs = new Set(all.flatMap(({ construction }) => construction?.inputs ?? []));
  return all.map((object) => {
    const { consumed = false, ...rest } = object;
    const isUsedUp = inputs.has(object.id) && (consumed || !chosen.has(object.id));
    return isUsedUp === consumed ? object : isUsedUp ? { ...object, consumed: true } : rest;
  });
}

/** What is exported and counted. */
export const finishedObjects = ({ objects }: ModelDocument): SceneObject[] => Object.values(objects).filter(isFinished);

/** Only the finished objects, as ordinary ones. A document without steps stays the very same. */
export function withoutSteps(document: ModelDocument): ModelDocument {
  if (!Object.values(document.objects).some(({ construction, consumed }) => construction ?? consumed)) return document;
  const plain = finishedObjects(document).map((object): [Id, SceneObject] => [
    object.id,
    object.construction ? { ...geometryOf(object), ...propertiesOf(object) } : object,
  ]);
  return { ...document, objects: Object.fromEntries(plain) };
}
