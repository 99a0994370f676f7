import type { Attributes } from './batch';

/** The far end looks back along the segment, so its sides are swapped and the corners run round the ribbon. */
const RIBBON = [0, 1, 2, 0, 2, 3];

/** Four corners per segment, for lines of a set width. `pairs` index the packed positions. */
export function ribbonAttributes(positions: Float32Array, pairs: ArrayLike<number>): Attributes {
  const corners = 4 * Math.floor(pairs.length / 2);
  const own = new Float32Array(3 * corners);
  const other = new Float32Array(4 * corners);
  for (let corner = 0; corner < corners; corner++) {
    const end = corner >> 1;
    for (let axis = 0; axis < 3; axis++) {
      own[3 * corner + axis] = positions[3 * pairs[end] + axis];
      other[4 * corner + axis] = positions[3 * pairs[end ^ 1] + axis];
    }
    other[4 * corner + 3] = (corner & 1 ? -1 : 1) * (1 + (end & 1));
  }
  return { position: { values: own, size: 3 }, other: { values: other, size: 4 } };
}

export function ribbonIndices({ position }: Attributes): Uint32Array {
  return new Uint32Array((position.values?.length ?? 0) / 2).map((_, i) => 4 * Math.floor(i / 6) + RIBBON[i % 6]);
}
