import { ModelError } from '../../../errors/model-error';

/** Far beyond any model, and low enough that products of a few stay finite. */
const LARGEST = 1e30;

export function requireSound(values: number[]): number[] {
  if (!values.every((value) => Math.abs(value) < LARGEST))
    throw new ModelError('It has numbers that are out of range.');
  return values;
}
