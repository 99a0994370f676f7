import { ModelError } from '../../errors/model-error';
import { fontsFor } from '../fonts';
import type { Id, ModelDocument, SceneObject } from '../types';
import { describeStep } from './catalogue';
import { optionsWithDefaults } from './description';
import type { OptionValues, Reference, StepCall } from './types';

/** A call with all its options spelled out, so that a later change of the defaults does not change it. */
export function newCall(
  tool: string,
  inputs: readonly Id[],
  options: Partial<OptionValues> = {},
  references: Reference[] = [],
): StepCall {
  const description = describeStep(tool);
  if (!description) throw new ModelError(`This version of Batten has no step named “${tool}”.`);
  return {
    tool,
    inputs: [...inputs],
    options: optionsWithDefaults(description, options),
    ...(references.length > 0 && { references }),
    ...(inputs.length > 1 && description.inputs.takes !== 'curves' && { labels: [...inputs] }),
  };
}

/** A call with all that it needs, so that a core without the document can run it. */
export interface StepRequest {
  call: StepCall;
  inputs: SceneObject[];
  tolerance: number;
  /** Those of the document's that the call names. */
  fonts?: ModelDocument['fonts'];
}

export function requestFor(document: ModelDocument, call: StepCall): StepRequest {
  const { objects, tolerance } = document;
  const missing = call.inputs.find((id) => !(id in objects));
  if (missing !== undefined) throw new ModelError(`There is no object ${missing}.`);
  return { call, inputs: call.inputs.map((id) => objects[id]), tolerance, ...fontsFor(document, [call]) };
}
