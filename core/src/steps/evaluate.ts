import { newCall, requestFor } from '../document/construction/call';
import type { StepResult } from '../document/construction/graph';
import { describeKeptShape, failuresBehind } from '../document/construction/outdated';
import {
  activeCall,
  addResults,
  bypassResults,
  failResults,
  updateResults,
  type FinishedCall,
  type ResultOptions,
} from '../document/construction/results';
import { hashOfCall, resultsIn } from '../document/construction/state';
import type { Reference, StepCall } from '../document/construction/types';
import { detached } from '../document/detached';
import { produceChange, type Recipe } from '../document/patches';
import type { Id, ModelDocument } from '../document/types';
import { completeGeometry } from '../document/with-topology';
import { ModelError } from '../errors/model-error';
import { quote } from '../errors/quote';
import { withPlace } from '../errors/with-place';
import type { Vec3 } from '../math/vec3';
import type { Progress } from '../solid/body';
import { checkedOptions } from './given-options';
import { optionsFromInputs } from './planning/curve-calls';
import { addReferences } from './references/picks';
import type { OptionsOf, StepName } from './registry';
import { runStep } from './run-step';

export interface ApplyOptions {
  /** Each point picks the edge, face or part nearest to it. The pick lasts when the inputs change. */
  at?: readonly Vec3[];
  /** By default that of the input whose place the result takes, or else the step's title. */
  name?: string;
  /** The inputs that the step uses up. By default a step that makes a surface from curves leaves them. */
  consumed?: readonly Id[];
  progress?: Progress;
  /** @internal */
  references?: Reference[];
}

export interface Applied {
  document: ModelDocument;
  /** The results. One that uses up the first input takes that input's id. */
  ids: Id[];
  /** How far the results may be from the step's definition; 0 when they are exact. */
  deviation: number;
  warnings: { message: string; places: Vec3[] }[];
}

export interface RebuildOptions {
  /** Told of each step that fails, and of the steps' own warnings. */
  warn?: (message: string) => void;
  progress?: Progress;
}

/**
 * Runs a step on objects, and gives a new document in which its results are live. It throws a `ModelError` if there
 * is no right result.
 *
 * @example
 * const box = await applyStep(createDocument(), 'box', [], { width: 40, depth: 20, height: 10 });
 * const { document } = await applyStep(box.document, 'fillet', box.ids, { radius: 2 }, { at: [[20, 0, 10]] });
 */
export async function applyStep<Name extends StepName>(
  document: ModelDocument,
  name: Name,
  inputs: readonly Id[],
  options: Partial<OptionsOf<Name>> = {},
  how: ApplyOptions = {},
): Promise<Applied> {
  // Unpacked in the parameter list, the internal field would show in the declarations, which lack it.
  const { references = [], at = [], progress, ...placing } = how;
  const before = detached(document);
  // Saving would add their ids and topology, and the results would then open as stale.
  for (const id of inputs)
    if (Object.hasOwn(before.objects, id)) before.objects[id] = completeGeometry(before.objects[id]);
  const given = checkedOptions(name, options);
  const bare = requestFor(before, newCall(name, inputs, given, references));
  const picks = at.map((point) => ({ point }));
  const picked = picks.length > 0 ? await addReferences(bare, picks, progress) : references;
  const request = requestFor(before, newCall(name, inputs, given, picked));
  const call = newCall(name, inputs, { ...optionsFromInputs(request), ...given }, picked);
  const finished = await finishCall(before, call, progress);
  const { deviation, warnings } = finished.outcome;
  return { ...withResults(before, [{ ...finished, ...placing }]), deviation, warnings };
}

/**
 * Gives a new document in which every stale result is rebuilt. A step that fails keeps its last good shape, and
 * `stepsOf` then tells why.
 *
 * @example
 * const rounder = await rebuild(setStepOptions(document, 'fillet', { radius: 3 }), { warn: console.warn });
 */
export async function rebuild(stale: ModelDocument, options: RebuildOptions = {}): Promise<ModelDocument> {
  let document = detached(stale);
  for (let result; (result = resultsIn(document, 'stale').at(0));) {
    document = edit(document, await rebuildOne(document, result, options));
  }
  for (const result of options.warn ? failuresBehind(document) : []) options.warn?.(describeKeptShape(result));
  return detached(document);
}

async function rebuildOne(document: ModelDocument, result: StepResult, options: RebuildOptions): Promise<Recipe> {
  const active = activeCall(document, result.construction);
  if (!active) return (draft) => bypassResults(draft, document, result);
  try {
    const finished = await finishCall(document, result.construction, options.progress, active);
    for (const warning of finished.outcome.warnings) options.warn?.(`${quote(result.name)}: ${withPlace(warning)}`);
    return (draft) => updateResults(draft, document, result, finished);
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    return (draft) => failResults(draft, document, result, error);
  }
}

/** @internal */
export async function finishCall(
  document: ModelDocument,
  call: StepCall,
  progress?: Progress,
  active = call,
): Promise<FinishedCall> {
  const outcome = await runStep(requestFor(document, active), progress);
  return { call, hash: hashOfCall(document, call), outcome };
}

/** @internal */
export function withResults(
  before: ModelDocument,
  finished: readonly (FinishedCall & ResultOptions)[],
): Pick<Applied, 'document' | 'ids'> {
  let ids: Id[] = [];
  const document = edit(before, (draft) => void (ids = addResults(draft, before, finished)));
  return { document: detached(document), ids };
}

const edit = (document: ModelDocument, recipe: Recipe): ModelDocument => produceChange(document, recipe).document;
