// How commands report steps, and write models that have them.

import type { Argument, Option } from 'commander';
import { finishedObjects, withoutSteps } from '../document/construction/extract';
import { withShapes } from '../document/construction/reshape';
import { endingOf, endingsWith, fileTypeOf } from '../document/file-types';
import type { Geometry, Id, ModelDocument } from '../document/types';
import { ModelError } from '../errors/model-error';
import { listNames } from '../errors/quote';
import { withPlace } from '../errors/with-place';
import type { Written } from '../formats/types';
import { writeMeshes, writeModel } from '../formats/write-model';
import { DEFAULT_ANGLE, defaultTolerance, meshDocument } from '../service/mesh-document';
import { outputArgument, toleranceOption, type InputFlags } from './arguments';
import { concerning, saveWritten } from './model-files';
import type { Terminal } from './terminal';

export interface StepFlags extends InputFlags {
  tolerance?: number;
}

const isExact = (ending: string): boolean => endingsWith('exact').includes(ending);

export const anyOutputArgument = (): Argument =>
  outputArgument('exact', ...endingsWith('mesh').filter((ending) => !isExact(ending)));

export const outputToleranceOption = (): Option =>
  toleranceOption('the largest distance from the true surface, for cages and for a mesh in OUT');

/** Puts the file's name before the message of a refusal, and its place after it. */
export function concerningPlace<T>(path: string, work: () => T | Promise<T>): Promise<T> {
  return concerning(path, async () => {
    try {
      return await work();
    } catch (error) {
      throw error instanceof ModelError ? new ModelError(withPlace(error)) : error;
    }
  });
}

/** Only a project holds steps. Loading has warned of those that fail, so the writers need not. */
export const forOutput = (document: ModelDocument, path: string): ModelDocument =>
  fileTypeOf(path) === 'batten' ? document : withoutSteps(document);

/** The document with other shapes for some objects. It warns of the results that stop being live by that. */
export function reshaped(document: ModelDocument, shapes: Map<Id, Geometry>, terminal: Terminal): ModelDocument {
  const result = withShapes(document, shapes);
  const baked = finishedObjects(document).filter(
    ({ id, construction }) => construction && !result.objects[id].construction,
  );
  if (baked.length > 0) terminal.warn(`The steps that made ${listNames(baked)} are left out, and the shapes stay.`);
  return result;
}

/** Exact geometry wherever the format can hold it. */
export async function saveResult(
  model: ModelDocument,
  path: string,
  { tolerance }: StepFlags,
  terminal: Terminal,
): Promise<void> {
  const document = forOutput(model, path);
  const write = (): Promise<Written> => {
    if (isExact(endingOf(path)))
      return writeModel(document, path, { tolerance, warn: terminal.warn, progress: terminal.progress });
    const options = { tolerance: tolerance ?? defaultTolerance(document), angle: DEFAULT_ANGLE };
    return writeMeshes(meshDocument(document, options, terminal), path, terminal);
  };
  await saveWritten(path, await concerning(path, write));
}
