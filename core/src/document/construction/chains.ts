// The graph of steps as the user sees it: a finished object, the steps that shaped it, and what it started from.

import { memoize } from '../../math/memoize';
import { isLocked } from '../object-state';
import type { Id, ModelDocument, SceneObject } from '../types';
import { describeStep } from './catalogue';
import { isResult, resultsInOrder, usersOf, type StepResult } from './graph';
import { stateOf } from './state';

type Objects = ModelDocument['objects'];

/** The input whose place the object has taken, if its step modifies one. */
export function modifiedInput(objects: Objects, object: SceneObject): SceneObject | undefined {
  if (!isResult(object) || !describeStep(object.construction.tool)?.consumes) return undefined;
  const input = objects[object.construction.inputs[0]] as SceneObject | undefined;
  return input?.consumed ? input : undefined;
}

/** What the object started as, then its form after each step that modified it. The last is the object itself. */
export function chainOf(objects: Objects, object: SceneObject): SceneObject[] {
  const chain = [object];
  for (const link of chain) chain.push(...[modifiedInput(objects, link) ?? []].flat());
  return chain.reverse();
}

/** The cage, primitive or curves that give the object its form. Cutters are left out. */
export function sourcesOf(objects: Objects, object: SceneObject): SceneObject[] {
  const found = new Set([object]);
  for (const { construction } of found) {
    const takesCurves = construction && describeStep(construction.tool)?.inputs.takes === 'curves';
    for (const id of construction?.inputs.slice(0, takesCurves ? undefined : 1) ?? []) found.add(objects[id]);
  }
  return [...found].filter((each) => each !== object && !each.construction?.inputs.length);
}

/** For an object that was used up, the results that it lives on in. Any other stands for itself. */
export function standInsOf(objects: Objects, ids: Iterable<Id>): Id[] {
  const found = new Set(ids);
  for (const id of found) if (objects[id].consumed) for (const user of usersOf(objects, id)) found.add(user.id);
  return [...found].filter((id) => !objects[id].consumed);
}

/** It can be selected, if only in the tree. An input that was used up is hidden and locked along with its results. */
export function isEditable(document: ModelDocument, { id }: SceneObject): boolean {
  const { objects, layers } = document;
  const isOpen = (object: SceneObject): boolean =>
    !object.hidden && !layers[object.layer].hidden && !isLocked(document, object);
  return objects[id].consumed ? standInsOf(objects, [id]).some((each) => isOpen(objects[each])) : isOpen(objects[id]);
}

const failuresIn = memoize((document: ModelDocument): Map<Id, StepResult> => {
  const failures = new Map<Id, StepResult>();
  for (const result of resultsInOrder(document.objects)) {
    const earlier = result.construction.inputs.map((input) => failures.get(input)).find(Boolean);
    const failure = earlier ?? (stateOf(document, result.id) === 'failed' ? result : undefined);
    if (failure) failures.set(result.id, failure);
  }
  return failures;
});

/** The first step that has failed on the way to this object: its own, or one of those that it is made from. */
export const firstFailure = (document: ModelDocument, id: Id): StepResult | undefined => failuresIn(document).get(id);

export const stepTitle = ({ construction: { tool } }: StepResult): string => describeStep(tool)?.title ?? tool;
