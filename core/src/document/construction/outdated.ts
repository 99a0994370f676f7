import { ModelError } from '../../errors/model-error';
import { quote } from '../../errors/quote';
import { withPlace } from '../../errors/with-place';
import { detached } from '../detached';
import type { Id, ModelDocument } from '../types';
import { finishedObjects } from './extract';
import { siblingsOf, withInputs, type StepResult } from './graph';
import { resultsIn, stateOf } from './state';

const finishedIds = (document: ModelDocument): Id[] => finishedObjects(document).map(({ id }) => id);

/** One result of each failed step that the objects are made by, however far back. */
export function failuresBehind(document: ModelDocument, ids: readonly Id[] = finishedIds(document)): StepResult[] {
  const chain = withInputs(document.objects, ids);
  const failed = new Set(resultsIn(document, 'failed').filter(({ id }) => chain.has(id)));
  return [...failed].filter(
    (result) => siblingsOf(document.objects, result).find((each) => failed.has(each)) === result,
  );
}

function describeFailure({ name, construction: { tool, error } }: StepResult): string {
  return `The step ${quote(tool)} of ${quote(name)} fails. ${error ? withPlace(error) : ''}`;
}

export const describeKeptShape = (result: StepResult): string =>
  `${describeFailure(result)} Its last good shape is used.`;

/** Refuses objects that only hold the last good shape of a failed step. By default, any finished one. */
export function requireBuilt(document: ModelDocument, ids?: Id[]): void {
  const failed = failuresBehind(document, ids).at(0);
  if (failed) throw new ModelError(describeFailure(failed));
}

/** Tells each reason why a finished object's shape is not what its steps now say. With no listener, the console hears. */
export function warnIfOutdated(model: ModelDocument, warn: (message: string) => void = console.warn): void {
  const document = detached(model);
  for (const result of failuresBehind(document)) warn(describeKeptShape(result));
  for (const { id, name } of finishedObjects(document))
    if (stateOf(document, id) === 'stale')
      warn(`${quote(name)} has not been rebuilt since its step or its inputs changed. Its last shape is used.`);
}
