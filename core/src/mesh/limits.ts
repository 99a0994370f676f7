import { ModelError } from '../math/model-error';

/** The most triangles in the mesh of one object. */
export const MAX_TRIANGLES = 10_000_000;

export function tooManyTriangles(estimate?: number): ModelError {
  const limit = `the limit of ${MAX_TRIANGLES.toLocaleString('en')}`;
  const need =
    estimate !== undefined && estimate < 1e15
      ? `about ${estimate.toLocaleString('en', { maximumSignificantDigits: 2 })} triangles, over ${limit}`
      : `more triangles than ${limit}`;
  return new ModelError(`The mesh would need ${need}. Use a larger tolerance or angle.`);
}
