// How a command runs a step of the core's registry, previews it and commits its results live.

import { newCall, requestFor } from '@batten/core/document/construction/call';
import { describeStep, STEP_DESCRIPTIONS } from '@batten/core/document/construction/catalogue';
import type { StepOption } from '@batten/core/document/construction/description';
import { addResults, type FinishedCall, type ResultOptions } from '@batten/core/document/construction/results';
import { hashOfCall } from '@batten/core/document/construction/state';
import type { OptionValues, Reference, StepCall } from '@batten/core/document/construction/types';
import type { Recipe } from '@batten/core/document/patches';
import type { Id } from '@batten/core/document/types';
import type { Picked } from '@batten/core/steps/references/picks';
import type { OptionsOf, StepName } from '@batten/core/steps/registry';
import { noteDeviation, reportDeviation } from '../curve/deviation';
import type { ChoiceOption, NumberOption, Option, Options, TextOption, ToggleOption } from './options';
import { adjust } from './steps/adjust';
import type { Tool } from './tool';

type FieldFor<Value> = [Value] extends [number]
  ? NumberOption
  : [Value] extends [boolean]
    ? ToggleOption
    : string extends Value
      ? TextOption
      : [Value] extends [string]
        ? ChoiceOption<Value>
        : never;

/** Points and directions are picked in the viewport, so they get no field. */
export type StepFields<Name extends StepName> = {
  [Key in keyof OptionsOf<Name> as OptionsOf<Name>[Key] extends number[] ? never : Key]: FieldFor<OptionsOf<Name>[Key]>;
};

export function fieldOf({ default: initial, unless, ...option }: StepOption): Option | undefined {
  if (option.type === 'vector') return undefined;
  const when =
    unless && ((values: Record<string, unknown>) => !unless.is.some((value) => value === values[unless.option]));
  return { ...option, initial, when } as Option;
}

/** A step's options, with its defaults, as those of a command. */
export function stepFields<Name extends StepName>(name: Name): StepFields<Name> {
  const fields = Object.entries(STEP_DESCRIPTIONS[name].options).map(
    ([key, option]) => [key, fieldOf(option)] as const,
  );
  return Object.fromEntries(fields.filter(([, field]) => field)) as StepFields<Name>;
}

export function stepCall<Name extends StepName>(
  name: Name,
  inputs: readonly Id[],
  options?: Partial<OptionsOf<Name>>,
  references?: Reference[],
): StepCall {
  return newCall(name, inputs, options as Partial<OptionValues>, references);
}

/** The call with references to the faces, edges or points that were picked on its inputs. */
export async function withPicks<O extends Options>(tool: Tool<O>, call: StepCall, picks: Picked[]): Promise<StepCall> {
  if (picks.length === 0) return call;
  const { document, editor, title, signal } = tool;
  const request = { ...requestFor(document, call), picks };
  const references = await editor.longWork.run(
    title,
    (options) => editor.rebuilder.references('addReferences', request, options),
    signal,
  );
  return { ...call, references };
}

/** One after another, so that progress and Cancel follow the one under way. */
export async function runCalls<O extends Options>(tool: Tool<O>, calls: readonly StepCall[]): Promise<FinishedCall[]> {
  const { document, editor, title, signal } = tool;
  const finished: FinishedCall[] = [];
  for (const call of calls) {
    const request = requestFor(document, call);
    // A quick step runs on every move of the mouse, and is not worth restarting the core for.
    const outcome = describeStep(call.tool)?.slow
      ? await editor.longWork.run(title, (options) => editor.rebuilder.run(request, options), signal)
      : await editor.rebuilder.run(request);
    finished.push({ call, hash: hashOfCall(document, call), outcome });
  }
  return finished;
}

const deviationOf = (finished: readonly FinishedCall[]): number =>
  Math.max(0, ...finished.map(({ outcome }) => outcome.deviation));

/** An input that was used up is picked in order to edit it, so a step on it goes into its chain. */
const inserting = (finished: readonly (FinishedCall & ResultOptions)[]): (FinishedCall & ResultOptions)[] =>
  finished.map((each) => ({ ...each, inserts: true }));

export function previewCalls<O extends Options>(
  tool: Tool<O>,
  finished: readonly (FinishedCall & ResultOptions)[],
): void {
  const { document } = tool;
  tool.preview((draft) => void addResults(draft, document, inserting(finished)));
  noteDeviation(tool, deviationOf(finished), finished.at(0)?.outcome.measures);
}

/** One undo step, with whatever `also` does. The results are selected. */
export function commitCalls<O extends Options>(
  tool: Tool<O>,
  finished: readonly (FinishedCall & ResultOptions)[],
  also?: Recipe,
): Id[] {
  const { document, editor } = tool;
  let ids: Id[] = [];
  tool.commit((draft) => {
    ids = addResults(draft, document, inserting(finished));
    also?.(draft);
  });
  editor.selection.setObjects(ids);
  // A cage is not fitted to the tolerance, so its deviation is shown with the step and not warned of.
  const fitted = finished.filter(({ outcome }) => !outcome.parts.some(({ geometry }) => geometry.kind === 'cage'));
  reportDeviation(tool, deviationOf(fitted), fitted.at(0)?.outcome.measures);
  for (const { message, places } of finished.flatMap(({ outcome }) => outcome.warnings))
    editor.notices.warn(message, places);
  return ids;
}

/** Previews as the options change, and commits on Enter. */
export async function adjustCalls<O extends Options>(
  tool: Tool<O>,
  calls: () => readonly StepCall[],
  prompt?: string,
  placing?: ResultOptions,
): Promise<Id[]> {
  const compute = async (): Promise<FinishedCall[]> =>
    (await runCalls(tool, calls())).map((each) => ({ ...each, ...placing }));
  return commitCalls(
    tool,
    await adjust(tool, { prompt, compute, preview: (finished) => previewCalls(tool, finished) }),
  );
}
