/** Row r blends the points listed in [starts[r], starts[r + 1]). */
export interface Stencils {
  starts: Int32Array;
  sources: Int32Array;
  weights: Float64Array;
}

/** A weighted sum of points, by index. */
export type Stencil = Map<number, number>;

export function mix(...terms: [weight: number, source: Stencil | number][]): Stencil {
  const sum: Stencil = new Map();
  for (const [factor, source] of terms) {
    for (const [point, weight] of typeof source === 'number' ? [[source, 1]] : source) {
      sum.set(point, (sum.get(point) ?? 0) + factor * weight);
    }
  }
  return sum;
}

export function packStencils(rows: Stencil[]): Stencils {
  const starts = new Int32Array(rows.length + 1);
  const sources: number[] = [];
  const weights: number[] = [];
  rows.forEach((row, index) => {
    for (const [point, weight] of row) {
      if (weight === 0) continue;
      sources.push(point);
      weights.push(weight);
    }
    starts[index + 1] = sources.length;
  });
  return { starts, sources: Int32Array.from(sources), weights: Float64Array.from(weights) };
}

/** Points are packed xyz. */
export function applyStencils({ starts, sources, weights }: Stencils, points: Float64Array, out: Float64Array): void {
  for (let row = 0; row + 1 < starts.length; row++) {
    let x = 0;
    let y = 0;
    let z = 0;
    for (let k = starts[row], end = starts[row + 1]; k < end; k++) {
      const p = 3 * sources[k];
      const weight = weights[k];
      x += weight * points[p];
      y += weight * points[p + 1];
      z += weight * points[p + 2];
    }
    out[3 * row] = x;
    out[3 * row + 1] = y;
    out[3 * row + 2] = z;
  }
}

/** Recovers the stencils of a linear map between point lists by feeding it unit vectors, three at a time. */
export function stencilsOfMap(
  inputs: number,
  outputs: number,
  apply: (points: Float64Array, out: Float64Array) => void,
): Stencils {
  const rows = Array.from({ length: outputs }, (): Stencil => new Map());
  const points = new Float64Array(3 * inputs);
  const out = new Float64Array(3 * outputs);
  for (let first = 0; first < inputs; first += 3) {
    points.fill(0);
    for (let axis = 0; axis < 3 && first + axis < inputs; axis++) points[3 * (first + axis) + axis] = 1;
    apply(points, out);
    for (let i = 0; i < out.length; i++) if (out[i] !== 0) rows[Math.floor(i / 3)].set(first + (i % 3), out[i]);
  }
  return packStencils(rows);
}
