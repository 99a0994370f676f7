import { STEP_DESCRIPTIONS } from '../../document/construction/catalogue';
import type { StepDescription } from '../../document/construction/description';
import { bakeResult, changeCall, resultOf, tidySteps } from '../../document/construction/edits';
import { isResult, resultsInOrder, siblingsOf, type StepResult } from '../../document/construction/graph';
import { requireBuilt } from '../../document/construction/outdated';
import { stateOf, type StepState } from '../../document/construction/state';
import type { OptionValues } from '../../document/construction/types';
import { detached } from '../../document/detached';
import { produceChange } from '../../document/patches';
import type { Id, ModelDocument } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import { quote } from '../../errors/quote';
import { counted } from '../../math/counted';
import type { Vec3 } from '../../math/vec3';
import { checkedOptions } from '../given-options';
import type { OptionsOf, StepName } from '../registry';

/** One use of a step in a document. */
export interface LiveStep {
  /** A project from a later release may hold names that this one does not know. */
  step: string;
  inputs: Id[];
  results: Id[];
  options: OptionValues;
  state: StepState;
  /** Why it failed, and where. */
  error?: { message: string; places: Vec3[] };
}

/**
 * Every step that there is, by name, with what it takes and its options.
 *
 * @example
 * describeSteps().fillet.options.radius.default; // 1
 */
export function describeSteps(): Record<StepName, StepDescription> {
  return structuredClone(STEP_DESCRIPTIONS);
}

/**
 * The steps of a document in the order in which they were made, each after those that make its inputs.
 *
 * @example
 * for (const { step, error } of stepsOf(document)) if (error) console.log(step, error.message);
 */
export function stepsOf(model: ModelDocument): LiveStep[] {
  const document = detached(model);
  const { objects } = document;
  const age = ({ id, construction }: StepResult): number => Number(construction.key ?? id);
  // Keys count up, except among pasted objects. So a call is never younger than what is made from it.
  const ages = new Map<Id, number>();
  const ordered = resultsInOrder(objects);
  for (const result of ordered)
    ages.set(
      result.id,
      result.construction.inputs.reduce((most, id) => Math.max(most, ages.get(id) ?? 0), age(result)),
    );
  const calls = ordered.filter((result) => siblingsOf(objects, result)[0] === result);
  return calls
    .sort((a, b) => (ages.get(a.id) ?? 0) - (ages.get(b.id) ?? 0))
    .map((first) => {
      const { tool, inputs, options } = first.construction;
      const results = siblingsOf(objects, first);
      const failed = results.find(({ id }) => stateOf(document, id) === 'failed');
      const error = failed?.construction.error;
      return structuredClone({
        step: tool,
        inputs,
        results: results.map(({ id }) => id),
        options,
        state: stateOf(document, (failed ?? first).id),
        ...(error && { error: { message: error.message, places: error.places } }),
      });
    });
}

/**
 * Gives a new document in which a step has other options, and is stale until `rebuild`. Where the step was used
 * several times, `number` says which use is meant, counting from 1 as `stepsOf` lists them.
 *
 * @example
 * const thicker = await rebuild(setStepOptions(document, 'hollow', { thickness: 3 }));
 */
export function setStepOptions<Name extends StepName>(
  model: ModelDocument,
  name: Name,
  options: Partial<OptionsOf<Name>>,
  number = 1,
): ModelDocument {
  const document = detached(model);
  const given = checkedOptions(name, options);
  const all = stepsOf(document);
  const uses = all.filter(({ step }) => step === name);
  const use = uses[number - 1] as LiveStep | undefined;
  if (!use) {
    const known = [...new Set(all.map(({ step }) => step))].join(', ');
    throw new ModelError(
      uses.length > 0
        ? `There is no ${name}#${number}: the model has ${counted(uses.length, `${name} step`)}.`
        : `The model has no ${name} step. It has ${known || 'no steps at all'}.`,
    );
  }
  const change = { options: { ...use.options, ...given } };
  return detached(produceChange(document, (draft) => changeCall(draft, document, use.results[0], change)).document);
}

/**
 * Gives a new document in which a result is an ordinary object. What only it had used up is dropped. It refuses a
 * result that is stale or comes from a failed step, because nothing would tell of that afterwards.
 *
 * @example
 * const plain = bake(document, ids[0]);
 */
export function bake(model: ModelDocument, id: Id): ModelDocument {
  const before = detached(model);
  if (!Object.hasOwn(before.objects, id)) throw new ModelError(`There is no object ${id}.`);
  const { name } = resultOf(before, id);
  if (stateOf(before, id) === 'stale') throw new ModelError(`Rebuild ${quote(name)} before baking it.`);
  requireBuilt(before, [id]);
  const { document } = produceChange(before, (draft) => bakeResult(draft, id));
  const edit = { before, document, touched: new Set([id]) };
  return detached(produceChange(document, (draft) => void tidySteps(draft, edit)).document);
}

/**
 * Makes failed steps stale, so that they are run again: a crash or Cancel may be all that stopped them.
 * @internal
 */
export function withoutFailures(document: ModelDocument): ModelDocument {
  return produceChange(document, (draft) => {
    for (const object of Object.values(document.objects))
      if (isResult(object) && object.construction.error) delete draft.objects[object.id].construction?.error;
  }).document;
}
