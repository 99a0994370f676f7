import { newCall, requestFor } from '../document/construction/call';
import type { StepResult } from '../document/construction/graph';
import {
  activeCall,
  addResults,
  bypassResults,
  failResults,
  updateResults,
  type FinishedCall,
  type ResultOptions,
  type StepOutcome,
} from '../document/construction/results';
import { hashOfCall, resultsIn } from '../document/construction/state';
import type { OptionValues, Reference, StepCall } from '../document/construction/types';
import { produceChange, type Recipe } from '../document/patches';
import type { Id, ModelDocument } from '../document/types';
import { ModelError } from '../errors/model-error';
import type { Vec3 } from '../math/vec3';
import type { Progress } from '../solid/body';
import { addReferences } from './references/picks';
import type { OptionsOf, StepName } from './registry';
import { runStep } from './run-step';

export interface ApplyOptions extends ResultOptions {
  references?: Reference[];
  /** Each picks the edge, face or part nearest to it. */
  at?: readonly Vec3[];
  progress?: Progress;
}

export interface Applied extends Omit<StepOutcome, 'parts'> {
  document: ModelDocument;
  /** The results. */
  ids: Id[];
}

/** Runs a step, and gives a new document in which its results are live. */
export async function applyStep<Name extends StepName>(
  document: ModelDocument,
  name: Name,
  inputs: readonly Id[],
  options: Partial<OptionsOf<Name>> = {},
  { references = [], at = [], progress, ...placing }: ApplyOptions = {},
): Promise<Applied> {
  const given = newCall(name, inputs, options as Partial<OptionValues>, references);
  const picks = at.map((point) => ({ point }));
  const call =
    at.length > 0 ? { ...given, references: await addReferences(requestFor(document, given), picks) } : given;
  const finished = await finish(document, call, call, progress);
  let ids: Id[] = [];
  const next = edit(document, (draft) => void (ids = addResults(draft, document, [{ ...finished, ...placing }])));
  return { document: next, ids, deviation: finished.outcome.deviation, warnings: finished.outcome.warnings };
}

/** The document with every stale result rebuilt. One whose step fails keeps its last good shape, and holds the error. */
export async function rebuild(stale: ModelDocument, progress?: Progress): Promise<ModelDocument> {
  let document = stale;
  for (let result; (result = resultsIn(document, 'stale').at(0));) {
    document = edit(document, await rebuildOne(document, result, progress));
  }
  return document;
}

async function rebuildOne(document: ModelDocument, result: StepResult, progress?: Progress): Promise<Recipe> {
  const active = activeCall(document, result.construction);
  if (!active) return (draft) => bypassResults(draft, document, result);
  try {
    const finished = await finish(document, result.construction, active, progress);
    return (draft) => updateResults(draft, document, result, finished);
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    return (draft) => failResults(draft, document, result, error);
  }
}

async function finish(
  document: ModelDocument,
  call: StepCall,
  active: StepCall,
  progress?: Progress,
): Promise<FinishedCall> {
  const outcome = await runStep(requestFor(document, active), progress);
  return { call, hash: hashOfCall(document, call), outcome };
}

const edit = (document: ModelDocument, recipe: Recipe): ModelDocument => produceChange(document, recipe).document;
