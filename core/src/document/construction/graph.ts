import { memoize } from '../../math/memoize';
import type { Id, ModelDocument, SceneObject } from '../types';
import type { Construction, StepCall } from './types';

/** An object that a step made. */
export type StepResult = SceneObject & { construction: Construction };

type Objects = ModelDocument['objects'];

export const isResult = (object: SceneObject | undefined): object is StepResult => object?.construction !== undefined;

export function callOf({ tool, inputs, options, references, labels, off }: StepCall): StepCall {
  return { tool, inputs, options, ...(references && { references }), ...(labels && { labels }), ...(off && { off }) };
}

export function withCall(construction: Construction, call: StepCall): Construction {
  const { references, labels, off, ...rest } = construction;
  return { ...rest, ...callOf(call) };
}

const keyOf = ({ id, construction }: StepResult): Id => construction.key ?? id;

const graphOf = memoize((objects: Objects) => {
  const results = Object.values(objects).filter(isResult);
  const [users, calls] = [new Map<Id, StepResult[]>(), new Map<Id, StepResult[]>()];
  const append = (lists: Map<Id, StepResult[]>, id: Id, result: StepResult): unknown =>
    lists.get(id)?.push(result) ?? lists.set(id, [result]);
  for (const result of results) {
    append(calls, keyOf(result), result);
    for (const input of new Set(result.construction.inputs)) append(users, input, result);
  }
  // Kahn's algorithm. What it never reaches lies on a cycle, or after one.
  const waiting = new Map(
    results.map(({ id, construction }) => [
      id,
      new Set(construction.inputs.filter((input) => isResult(objects[input]))),
    ]),
  );
  const ordered = results.filter(({ id }) => waiting.get(id)?.size === 0);
  for (const { id } of ordered) {
    for (const user of users.get(id) ?? []) {
      const inputs = waiting.get(user.id);
      if (inputs?.delete(id) && inputs.size === 0) ordered.push(user);
    }
  }
  return { results, users, calls, ordered };
});

/** Every result, each after its inputs. */
export const resultsInOrder = (objects: Objects): readonly StepResult[] => graphOf(objects).ordered;

/** The results that take this object as an input. */
export const usersOf = (objects: Objects, id: Id): readonly StepResult[] => graphOf(objects).users.get(id) ?? [];

/** All results of the call that made this one, itself included. */
export const siblingsOf = (objects: Objects, result: StepResult): readonly StepResult[] =>
  graphOf(objects).calls.get(keyOf(result)) ?? [result];

export const isText = (object: SceneObject | undefined): object is StepResult => object?.construction?.tool === 'text';

/** All the curves of the text that this object is a curve of, or else the object alone. */
export const withItsText = (objects: Objects, object: SceneObject): readonly SceneObject[] =>
  isText(object) ? siblingsOf(objects, object) : [object];

/** The objects and all that they are made from. */
export function withInputs(objects: Objects, ids: Iterable<Id>): Set<Id> {
  const found = new Set(ids);
  for (const id of found)
    for (const input of objects[id]?.construction?.inputs ?? []) if (input in objects) found.add(input);
  return found;
}

/** The objects and all that is made from them. */
export function withUsers(objects: Objects, ids: Iterable<Id>): Set<Id> {
  const found = new Set(ids);
  for (const id of found) for (const user of usersOf(objects, id)) found.add(user.id);
  return found;
}

/** Why the steps of a document do not form a graph that can be evaluated. */
export function graphFault(objects: Objects): string | false {
  const { results, ordered } = graphOf(objects);
  const named = ({ name }: SceneObject): string => JSON.stringify(name.slice(0, 80));
  for (const result of results) {
    const { inputs, references = [], tool } = result.construction;
    const missing = inputs.find((input) => !(input in objects));
    if (missing !== undefined) return `has no object ${missing}, which ${named(result)} is made from`;
    if (references.some(({ input }) => input >= inputs.length))
      return `has a step, ${JSON.stringify(tool.slice(0, 40))} of ${named(result)}, that picks from an input that it does not have`;
  }
  if (ordered.length === results.length) return false;
  const sound = new Set<SceneObject>(ordered);
  const isTangled = (object: SceneObject): boolean => isResult(object) && !sound.has(object);
  const path = new Set<SceneObject>();
  let at: SceneObject | undefined = results.find(isTangled);
  while (at && !path.has(at)) {
    path.add(at);
    at = at.construction?.inputs.map((input) => objects[input]).find(isTangled);
  }
  const cycle = [...path].slice([...path].findIndex((object) => object === at));
  // A result takes its input's name, so names alone do not tell them apart.
  const numbered = (object: SceneObject): string => `${named(object)} (object ${object.id})`;
  return `has steps that form a cycle: ${[...cycle.slice(0, 6), cycle[0]].map(numbered).join(' is made from ')}`;
}
