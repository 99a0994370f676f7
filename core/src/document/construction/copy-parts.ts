import type { Affine } from '../../math/affine';
import { geometryOf } from '../object-state';
import { transformGeometry } from '../transform';
import type { SceneObject } from '../types';
import type { StepOutcome } from './results';

/** A part that is one of the step's inputs under a map. */
export interface CopyPart {
  key: string;
  input: number;
  /** Counts the copies of that input from 1. */
  copy: number;
  map: Affine;
}

/** An outcome as it leaves the core. Whoever asked has the inputs, so copies travel as their maps alone. */
export interface CompactOutcome extends StepOutcome {
  copies?: CopyPart[];
}

export function expandCopies({ copies, ...outcome }: CompactOutcome, inputs: readonly SceneObject[]): StepOutcome {
  if (!copies) return outcome;
  const originals = inputs.map(geometryOf);
  const parts = copies.map(({ key, input, copy, map }) => ({
    key,
    from: [input],
    copy,
    geometry: transformGeometry(originals[input], map),
  }));
  return { ...outcome, parts: [...outcome.parts, ...parts] };
}
