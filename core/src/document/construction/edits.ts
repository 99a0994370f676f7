// Edits of steps. Each writes into a draft, and reads the plain document that the draft stands for.

import { ModelError } from '../../errors/model-error';
import { sameData } from '../../math/same-data';
import type { Trims } from '../../shell/types';
import { propertiesOf } from '../create';
import { geometryOf, sameGeometry } from '../object-state';
import { isShell, shellFaces } from '../shell-geometry';
import type { Id, ModelDocument, SceneObject } from '../types';
import { describeStep } from './catalogue';
import { withSidesKept } from './curve-sides';
import { callOf, isResult, resultsInOrder, siblingsOf, usersOf, withCall, withUsers, type StepResult } from './graph';
import { consumedByDefault, withoutInputs } from './results';
import type { StepCall } from './types';

export function resultOf({ objects }: ModelDocument, id: Id): StepResult {
  const object = objects[id];
  if (!isResult(object)) throw new ModelError('No step made this object.');
  return object;
}

/** Changes the options, references or inputs of the call that made a result, or switches it. All its results go stale. */
export function changeCall(draft: ModelDocument, document: ModelDocument, id: Id, change: Partial<StepCall>): void {
  const result = resultOf(document, id);
  const siblings = siblingsOf(document.objects, result);
  const call = { ...callOf(result.construction), ...change };
  const later =
    change.inputs &&
    withUsers(
      document.objects,
      siblings.map((each) => each.id),
    );
  if (call.inputs.some((input) => later?.has(input))) throw new ModelError('A step cannot take what is made from it.');
  if (sameData(callOf(call), callOf(result.construction))) return;
  for (const sibling of siblings) draft.objects[sibling.id].construction = withCall(sibling.construction, call);
}

/** Makes a result an ordinary object. `tidySteps` then drops the inputs that only it had used up. */
export function bakeResult(draft: ModelDocument, id: Id): void {
  delete draft.objects[id].construction;
}

/** Takes a step out, with its results. Its inputs come back, and what was made from a result is made from the first. */
export function removeStep(draft: ModelDocument, document: ModelDocument, id: Id): Id[] {
  const { objects } = document;
  const result = resultOf(document, id);
  const siblings = siblingsOf(objects, result);
  const gone = new Set(siblings.map((each) => each.id));
  const { inputs, tool } = result.construction;
  const modifies = describeStep(tool)?.consumes !== undefined;
  // A section of a body, or a trim by it, does not keep the body from coming back.
  const holds = (user: StepResult, input: Id): boolean =>
    !gone.has(user.id) && (!modifies || consumedByDefault(user.construction).includes(input));
  const isFreed = (input: Id): boolean =>
    Boolean(objects[input].consumed) && !usersOf(objects, input).some((user) => holds(user, input));
  for (const each of gone) delete draft.objects[each];
  for (const input of inputs) if (isFreed(input)) delete draft.objects[input].consumed;
  if (!modifies) return inputs;
  const { consumed, ...input } = objects[inputs[0]];
  const heir = isFreed(input.id) ? id : input.id;
  if (heir === id) {
    const construction = input.construction && { construction: { key: input.id, ...input.construction } };
    delete draft.objects[input.id];
    draft.objects[id] = { ...geometryOf(input), ...propertiesOf(result), ...construction };
    if (siblings.some((each) => each.consumed)) draft.objects[id].consumed = true;
  }
  for (const user of [...gone, input.id].flatMap((each) => usersOf(objects, each))) {
    if (gone.has(user.id)) continue;
    const rewired = user.construction.inputs.map((each) => (gone.has(each) || each === input.id ? heir : each));
    draft.objects[user.id].construction = { ...user.construction, inputs: rewired };
  }
  return [heir, ...inputs.slice(1)];
}

/** The documents on both sides of an edit, and the objects that it touched. */
export interface EditedObjects {
  before: ModelDocument;
  document: ModelDocument;
  touched: ReadonlySet<Id>;
}

/** The results whose shape an edit changed behind their step's back. They cannot stay live. */
export function editedDirectly({ before, document, touched }: EditedObjects): StepResult[] {
  return [...touched].flatMap((id) => {
    const [was, is] = [before.objects[id], document.objects[id] as SceneObject | undefined];
    if (!isResult(was) || !is || (is.construction && !sameData(is.construction, was.construction))) return [];
    // Removing a step puts its input in its place.
    const isInput = (input: Id): boolean => sameGeometry(before.objects[input], is);
    return sameShape(was, is) || was.construction.inputs.some(isInput) ? [] : was;
  });
}

function sameShape(a: SceneObject, b: SceneObject): boolean {
  if (sameGeometry(a, b)) return true;
  if (a.kind === 'cage' && b.kind === 'cage') return sameGeometry({ ...a, level: b.level, display: b.display }, b);
  const unpainted = <T extends Trims>({ material, ...face }: T): unknown => face;
  return isShell(a) && isShell(b) && sameData(shellFaces(a).map(unpainted), shellFaces(b).map(unpainted));
}

/**
 * Runs after every edit, in the same step, and keeps the graph whole: a result that was edited directly is baked, a
 * step lets go of deleted inputs, and what was used up goes when nothing uses it any more. Gives what to tell the user,
 * who is to be asked about direct edits beforehand.
 */
export function tidySteps(draft: ModelDocument, edit: EditedObjects): string[] {
  const { before, document, touched } = edit;
  const direct = editedDirectly(edit);
  const isLost = (id: Id): boolean => !(id in document.objects);
  const unlinked = [...touched].filter(
    (id) => isLost(id) || document.objects[id].construction?.inputs !== before.objects[id]?.construction?.inputs,
  );
  // What was made in the likeness of an input has not been used up itself.
  for (const id of touched) {
    if (!(id in before.objects) && document.objects[id]?.consumed && usersOf(document.objects, id).length === 0)
      delete draft.objects[id].consumed;
  }
  if (direct.length + unlinked.length === 0) return [];
  const objects = { ...document.objects };
  const set = (id: Id, object?: SceneObject): void => {
    if (object) objects[id] = draft.objects[id] = object;
    else for (const record of [objects, draft.objects]) delete record[id];
  };
  const bake = (id: Id): void => set(id, { ...geometryOf(objects[id]), ...propertiesOf(objects[id]) });
  for (const { id } of direct) bake(id);

  const remarks: string[] = [];
  for (const { id, name, construction } of resultsInOrder(document.objects)) {
    if (!objects[id].construction || !construction.inputs.some(isLost)) continue;
    const rest = withoutInputs(construction, isLost);
    const description = describeStep(construction.tool);
    if (description?.consumes === 'all' && !isLost(construction.inputs[0])) {
      // With too few inputs left, the step hands on its first.
      set(id, { ...objects[id], construction: withCall(construction, rest) });
      continue;
    }
    bake(id);
    remarks.push(`“${name}” no longer follows its inputs, because one of them was removed. Undo restores the link.`);
  }
  const suspects = new Set([...unlinked, ...direct.map(({ id }) => id)].flatMap((id) => inputsBefore(before, id)));
  for (const { id } of resultsInOrder(document.objects))
    if (!objects[id].construction) for (const input of inputsBefore(before, id)) suspects.add(input);
  dropUnused(objects, suspects, set);
  return remarks;
}

/** Runs after every edit, so that picks stay on the sides of curves that were reversed, or gained or lost points. */
export function keepCurveSides(draft: ModelDocument, { before, document, touched }: EditedObjects): void {
  for (const id of touched) {
    const [was, is] = [before, document].map(({ objects }) => objects[id] as SceneObject | undefined);
    if (was?.kind !== 'curve' || is?.kind !== 'curve' || was.curve === is.curve) continue;
    const isAlone = usersOf(document.objects, id).every((user) => !touched.has(user.id));
    const kept = withSidesKept(document, id, was, is, isAlone ? 'edited' : 'moved');
    if (kept !== is) draft.objects[id] = kept;
  }
}

const inputsBefore = ({ objects }: ModelDocument, id: Id): Id[] => objects[id]?.construction?.inputs ?? [];

function dropUnused(objects: ModelDocument['objects'], suspects: Set<Id>, remove: (id: Id) => void): void {
  const users = new Map<Id, number>();
  const count = (id: Id, change: number): unknown => users.set(id, (users.get(id) ?? 0) + change);
  for (const object of Object.values(objects)) for (const input of object.construction?.inputs ?? []) count(input, 1);
  for (const id of suspects) {
    suspects.delete(id);
    if (!objects[id]?.consumed || users.get(id)) continue;
    for (const input of objects[id].construction?.inputs ?? []) {
      count(input, -1);
      suspects.add(input);
    }
    remove(id);
  }
}
