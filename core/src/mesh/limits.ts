import { ModelError } from '../errors/model-error';

/** The most triangles in the mesh of one object. */
export const MAX_TRIANGLES = 10_000_000;

/** The most points on the edges of one object's faces, counted for each face. They take far more memory than others. */
export const MAX_EDGE_POINTS = 2_000_000;

function overLimit(things: string, most: number, estimate = Infinity): ModelError {
  const limit = `the limit of ${most.toLocaleString('en')}`;
  const need =
    estimate < 1e15
      ? `about ${estimate.toLocaleString('en', { maximumSignificantDigits: 2 })} ${things}, over ${limit}`
      : `more ${things} than ${limit}`;
  return new ModelError(`The mesh would need ${need}. Use a larger tolerance or angle.`);
}

export const tooManyTriangles = (estimate?: number): ModelError => overLimit('triangles', MAX_TRIANGLES, estimate);
export const tooManyEdgePoints = (estimate: number): ModelError => overLimit('edge points', MAX_EDGE_POINTS, estimate);
