// A boolean of two sets of objects, as calls of steps that each have one object to cut into.

import { newCall } from '../../document/construction/call';
import type { FinishedCall } from '../../document/construction/results';
import type { Id, ModelDocument } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import type { Progress } from '../../solid/body';
import type { BooleanOperation } from '../../solid/operations/boolean';
import { applyStep, finishCall, withResults, type Applied } from '../evaluate';

// How the steps refuse where there is nothing to do. Among several objects, that is no failure.
const UNTOUCHED = /so there is nothing to take away\.$/;
const NOTHING_LEFT = /^Nothing would be left|so they have nothing in common\.$/;

/** `ids` are all that is left of the targets: the results, and any target that a difference did not touch. */
export async function combine(
  before: ModelDocument,
  operation: BooleanOperation,
  targets: readonly Id[],
  tools: readonly Id[],
  progress?: Progress,
): Promise<Applied> {
  if (operation === 'union') return applyStep(before, 'union', [...targets, ...tools], {}, { progress });
  // Tools that overlap each other would give what they share twice.
  const {
    document,
    ids: others,
    deviation,
  } = operation === 'intersection' && tools.length > 1
    ? await applyStep(before, 'union', tools, {}, { progress })
    : { document: before, ids: tools, deviation: 0 };
  const inputLists = targets.flatMap((target) =>
    operation === 'difference' ? [[target, ...others]] : others.map((other) => [target, other]),
  );
  const finished: FinishedCall[] = [];
  const untouched: Id[] = [];
  const refusals: ModelError[] = [];
  for (const inputs of inputLists) {
    try {
      finished.push(await finishCall(document, newCall(operation, inputs), progress));
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      if (UNTOUCHED.test(error.message)) untouched.push(inputs[0]);
      else if (!NOTHING_LEFT.test(error.message)) throw error;
      refusals.push(error);
    }
  }
  if (finished.length + untouched.length === 0) throw refusals[0];
  const results = withResults(document, finished);
  const remarks = inputLists.length > 1 ? [] : finished.flatMap(({ outcome }) => outcome.warnings);
  return {
    document: results.document,
    ids: [...results.ids, ...untouched],
    deviation: finished.reduce((most, { outcome }) => Math.max(most, outcome.deviation), deviation),
    warnings: finished.length === 0 ? refusals : remarks,
  };
}
