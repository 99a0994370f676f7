import { memoize } from '../../math/memoize';
import { sameData } from '../../math/same-data';
import type { Vec3 } from '../../math/vec3';
import { addObject, propertiesOf, takeId } from '../create';
import { geometryOf } from '../object-state';
import { pruneGroups } from '../organise/groups';
import { createNamer } from '../organise/names';
import type { Geometry, Id, ModelDocument, SceneObject } from '../types';
import { describeStep } from './catalogue';
import { withSidesKept } from './curve-sides';
import { finishResult } from './finish';
import { followersOf, withMoreInputs } from './follow-set';
import { callOf, siblingsOf, usersOf, withCall, withInputs, type StepResult } from './graph';
import { createLikeness } from './likeness';
import { FIRST_PART, matchParts, partOf, roleOf } from './match-parts';
import { packKeys, unpackKeys } from './part-keys';
import { hashOfCall } from './state';
import type { Construction, StepCall } from './types';

export interface StepPart {
  /** Names it from one run to the next. */
  key: string;
  geometry: Geometry;
  /** The inputs that it is made of, by their places. Its object takes after the first of them. */
  from?: number[];
  /** Which copy of that input it is. */
  copy?: number;
  /** It is that input as it was, handed on. */
  unchanged?: boolean;
  /** For its object, in place of the input's. */
  name?: string;
}

/** What a step gave. */
export interface StepOutcome {
  parts: StepPart[];
  /** 0 when the parts are exact. */
  deviation: number;
  warnings: { message: string; places: Vec3[] }[];
  /** Other figures of the run, for a command to report. They are not stored. */
  measures?: Record<string, number>;
}

/** An outcome, with the call that gave it and the hash of what that was run on. */
export interface FinishedCall {
  call: StepCall;
  hash: string;
  outcome: StepOutcome;
}

export interface ResultOptions {
  /** By default that of the input whose place it takes, or else the step's title. */
  name?: string;
  /** The inputs that it uses up. By default the step decides. */
  consumed?: readonly Id[];
  /** If a later step has used up the first input already, the result goes in between them. Otherwise it branches off. */
  inserts?: boolean;
}

const keysOf = memoize(({ parts }: StepOutcome): string[] => packKeys(parts.map(({ key }) => key)));

function recordOf({ call, hash, outcome }: FinishedCall, key: Id, part: string): Construction {
  const { parts, deviation } = outcome;
  const isPlain = parts.length === 1 && part === FIRST_PART;
  return {
    ...callOf(call),
    key,
    ...(!isPlain && { part, parts: keysOf(outcome) }),
    built: hash,
    ...(deviation > 0 && { deviation }),
  };
}

export function consumedByDefault({ tool, inputs }: StepCall): Id[] {
  const consumes = describeStep(tool)?.consumes;
  return consumes === 'all' ? inputs : inputs.slice(0, consumes ? 1 : 0);
}

/**
 * Adds the results of new calls, and gives their ids. `document` is the plain document that the draft stands for.
 * A result that uses up its first input takes its id, and so its place in the tree; the input gets another.
 */
export function addResults(
  draft: ModelDocument,
  document: ModelDocument,
  finished: readonly (FinishedCall & ResultOptions)[],
): Id[] {
  const freeName = createNamer(document.objects);
  const consumedBy = finished.map(({ call, consumed }) => consumed ?? consumedByDefault(call));
  const newIds = new Map<Id, Id>();
  const closesCycle = ([first, ...others]: Id[]): boolean =>
    others.some((other) => withInputs(document.objects, [other]).has(first));
  const takesPlace = finished.map(({ call: { inputs }, inserts }, i) => {
    const free =
      consumedBy[i].includes(inputs[0]) &&
      !newIds.has(inputs[0]) &&
      (!document.objects[inputs[0]].consumed || (Boolean(inserts) && !closesCycle(inputs)));
    if (free) newIds.set(inputs[0], takeId(draft));
    return free;
  });
  const newId = (id: Id): Id => newIds.get(id) ?? id;
  const rewired = <C extends StepCall>(call: C, idOf = newId): C => ({ ...call, inputs: call.inputs.map(idOf) });
  const consumed = new Set(consumedBy.flat());
  // What was made from an input stays so, unless the result is inserted before it.
  const keptId = (id: Id): Id => (document.objects[id].consumed ? id : newId(id));
  for (const id of new Set([
    ...consumed,
    ...[...newIds.keys()].flatMap((moved) => (keptId(moved) === moved ? [] : idsOf(usersOf(document.objects, moved)))),
  ])) {
    const object = document.objects[id];
    draft.objects[newId(id)] = {
      ...object,
      id: newId(id),
      ...(object.construction && { construction: rewired({ key: id, ...object.construction }, keptId) }),
      ...(consumed.has(id) && { consumed: true }),
    };
  }
  const likenessOf = createLikeness(draft, document);
  return finished.flatMap((each, i) => {
    const key = takeId(draft);
    const first = document.objects[each.call.inputs[0]] as SceneObject | undefined;
    const inherits = first && (takesPlace[i] || describeStep(each.call.tool)?.inputs.takes === 'objects');
    const name = each.name ?? (inherits ? first.name : (describeStep(each.call.tool)?.title ?? each.call.tool));
    const { id: _, consumed: __, ...inherited } = inherits ? propertiesOf(first) : { id: '', consumed: false };
    return each.outcome.parts.map((part, index) => {
      const { geometry } = part;
      const construction = rewired(recordOf(each, key, part.key));
      if (!takesPlace[i] || !first || index > 0) {
        const source = part.from && document.objects[each.call.inputs[part.from[0]]];
        const likeness = source ? likenessOf(source, part) : { ...inherited, name };
        return addObject(
          draft,
          { ...geometry, construction },
          { ...likeness, name: freeName(part.name ?? likeness.name) },
        );
      }
      draft.objects[first.id] = { ...geometry, ...propertiesOf(first), name, construction };
      return first.id;
    });
  });
}

const idsOf = (objects: readonly SceneObject[]): Id[] => objects.map(({ id }) => id);

/** Gives a result and its siblings their rebuilt shapes. Parts that are new get objects, and those that are gone lose them. */
export function updateResults(
  draft: ModelDocument,
  document: ModelDocument,
  result: StepResult,
  finished: FinishedCall,
): void {
  const { key = result.id } = result.construction;
  const siblings = siblingsOf(document.objects, result);
  const parts = new Map(finished.outcome.parts.map((part) => [part.key, part.geometry]));
  const isUsed = ({ id }: StepResult): number => Number(usersOf(document.objects, id).length > 0);
  const matches = matchParts(
    siblings.toSorted((a, b) => isUsed(b) - isUsed(a)),
    parts,
  );
  const taken = new Set(matches.values());
  const deleted = unpackKeys(result.construction.parts ?? [FIRST_PART]);
  for (const sibling of siblings) deleted.delete(partOf(sibling));
  const added = finished.outcome.parts.filter(
    (part) => !taken.has(part.key) && !deleted.has(part.key) && !deleted.has(roleOf(part.key)),
  );
  const anyRemains = added.length > 0 || matches.size > 0;
  const followers = followersOf(document, siblings).flatMap((follower) => siblingsOf(document.objects, follower));
  const isNeeded = ({ id }: StepResult): boolean =>
    usersOf(document.objects, id).some((user) => !followers.includes(user));
  // An offset or a mirror image starts wherever its input does, and an input with `sides` may start elsewhere now.
  const change = finished.call.inputs.some((id) => 'sides' in document.objects[id]) ? 'replaced' : 'edited';
  const gone = new Set<Id>();
  for (const sibling of siblings) {
    const part = matches.get(sibling.id) ?? '';
    const geometry = parts.get(part);
    if (geometry) {
      const rebuilt = finishResult(sibling, geometry, recordOf(finished, key, part));
      replaceResult(draft, sibling, withSidesKept(document, sibling.id, sibling, rebuilt, change));
    } else if (anyRemains && !isNeeded(sibling)) gone.add(sibling.id);
    else {
      const error = { hash: finished.hash, message: 'The step no longer gives this part.', places: [] };
      draft.objects[sibling.id] = {
        ...sibling,
        construction: { ...sibling.construction, parts: keysOf(finished.outcome), error },
      };
    }
  }
  for (const id of gone) delete draft.objects[id];
  const freeName = createNamer(document.objects);
  const { id: _, consumed: __, ...properties } = propertiesOf(result);
  const likenessOf = createLikeness(draft, document);
  const inputs = (activeCall(document, finished.call) ?? finished.call).inputs;
  const addedIds = added.map((part) => {
    const construction = recordOf(finished, key, part.key);
    const likeness = part.from ? likenessOf(document.objects[inputs[part.from[0]]], part) : properties;
    const name = freeName(part.name ?? likeness.name);
    return addObject(draft, { ...part.geometry, construction }, { ...likeness, name });
  });
  if (followers.length > 0 && gone.size + addedIds.length > 0) {
    const set = new Set(idsOf(siblings));
    for (const id of siblings.every(({ consumed }) => consumed) ? addedIds : []) draft.objects[id].consumed = true;
    for (const { id, construction } of followers) {
      const call = withoutInputs(withMoreInputs(construction, set, addedIds), (input) => gone.has(input));
      draft.objects[id].construction = withCall(construction, call);
    }
  }
  if (siblings.some(({ id, group }) => group && !(id in draft.objects))) pruneGroups(draft);
}

/** A shape that came out the same is not sent, meshed or journalled again. */
function replaceResult(draft: ModelDocument, before: StepResult, after: SceneObject): void {
  if (sameData(geometryOf(before), geometryOf(after))) draft.objects[before.id].construction = after.construction;
  else draft.objects[before.id] = after;
}

/** The results keep their last good shapes. */
export function failResults(
  draft: ModelDocument,
  document: ModelDocument,
  result: StepResult,
  { message, places }: { message: string; places: Vec3[] },
): void {
  const error = { hash: hashOfCall(document, result.construction), message, places };
  // Only the error changes, so that the shape is not sent or journalled again.
  for (const { id } of siblingsOf(document.objects, result))
    (draft.objects[id] as StepResult).construction.error = error;
}

/** The call without the inputs that are empty; nothing if it is off, or has too few left to run. */
export function activeCall({ objects }: ModelDocument, call: StepCall): StepCall | undefined {
  const isEmpty = (id: Id): boolean => Boolean(objects[id].construction?.empty);
  if (call.off) return undefined;
  const { consumes, inputs } = describeStep(call.tool) ?? {};
  // Deleting its last cutter leaves a boolean with nothing to do.
  if (!call.inputs.some(isEmpty))
    return consumes === 'all' && call.inputs.length === 1 && inputs?.min === 2 ? undefined : callOf(call);
  const rest = withoutInputs(call, isEmpty);
  return isEmpty(call.inputs[0]) || rest.inputs.length < (inputs?.min ?? 0) ? undefined : rest;
}

export function withoutInputs(call: StepCall, isGone: (id: Id) => boolean): StepCall {
  const kept = [...call.inputs.keys()].filter((slot) => !isGone(call.inputs[slot]));
  const references = call.references?.flatMap((reference) =>
    kept.includes(reference.input) ? { ...reference, input: kept.indexOf(reference.input) } : [],
  );
  const labels = call.labels?.filter((_, slot) => kept.includes(slot));
  return callOf({ ...call, inputs: kept.map((slot) => call.inputs[slot]), references, labels });
}

/** The result that hands on the input while its call is not active: one that later steps take, so that they go on. */
export function bypassedResult({ objects }: ModelDocument, result: StepResult): StepResult {
  const siblings = siblingsOf(objects, result);
  return siblings.find(({ id }) => usersOf(objects, id).length > 0) ?? siblings[0];
}

/** For a call that is not active: one result shows the input that it modifies, and any other is empty. */
export function bypassResults(draft: ModelDocument, document: ModelDocument, result: StepResult): void {
  const { tool, inputs } = result.construction;
  const built = hashOfCall(document, result.construction);
  const input = describeStep(tool)?.consumes ? document.objects[inputs[0]] : undefined;
  const shown = bypassedResult(document, result);
  siblingsOf(document.objects, result).forEach((sibling) => {
    const { error, empty, deviation, ...construction } = sibling.construction;
    draft.objects[sibling.id] =
      sibling.id === shown.id && input && !input.construction?.empty
        ? finishResult(sibling, geometryOf(input), { ...construction, built })
        : { ...sibling, construction: { ...construction, built, empty: true } };
  });
}
