// Text and arrays give a set of results, whose number changes with their options. A step that took the whole set, as
// a difference takes an array of cutters, goes on taking the whole set.

import type { Id, ModelDocument } from '../types';
import { describeStep } from './catalogue';
import { siblingsOf, usersOf, type StepResult } from './graph';
import type { StepCall } from './types';

/** One result of each call that takes all these results of a step, and can take any number. */
export function followersOf({ objects }: ModelDocument, set: readonly StepResult[]): StepResult[] {
  if (!describeStep(set[0].construction.tool)?.givesSet) return [];
  return usersOf(objects, set[0].id).filter((user) => {
    const { tool, inputs } = user.construction;
    const step = describeStep(tool);
    if (!step || step.inputs.max !== undefined || siblingsOf(objects, user)[0] !== user) return false;
    // The input that a step modifies has a part of its own to play.
    const first = step.consumes ? 1 : 0;
    const taken = new Set(inputs.slice(first));
    return set.every(({ id }) => taken.has(id));
  });
}

/** The call with new inputs after the last of those that it has from the set. */
export function withMoreInputs(call: StepCall, set: ReadonlySet<Id>, added: readonly Id[]): StepCall {
  const at = call.inputs.findLastIndex((id) => set.has(id)) + 1;
  const { labels, references } = call;
  // A call that was copied keeps the labels of its original, which a new id may repeat.
  const labelOf = (id: Id): string => (labels?.includes(id) ? labelOf(`${id}'`) : id);
  return {
    ...call,
    inputs: call.inputs.toSpliced(at, 0, ...added),
    ...(labels && { labels: labels.toSpliced(at, 0, ...added.map(labelOf)) }),
    ...(references && {
      references: references.map((each) => (each.input < at ? each : { ...each, input: each.input + added.length })),
    }),
  };
}
