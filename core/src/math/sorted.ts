/** How many of the ascending values lie below `limit`. */
export function countBelow(values: readonly number[], limit: number): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The i for which x lies between entries i and i + 1; beyond either end, the nearest such i. */
export function intervalAt(values: readonly number[], x: number): number {
  return Math.max(0, Math.min(values.length - 2, countBelow(values, x) - 1));
}

/** Where x lies among the ascending values, as an index with a fraction. */
export function fractionalIndex(values: readonly number[], x: number): number {
  const i = intervalAt(values, x);
  const width = values[i + 1] - values[i];
  return width > 0 ? i + Math.max(0, Math.min(1, (x - values[i]) / width)) : i;
}

/** The polyline through (xs, ys) at x, held level beyond its ends. The xs ascend. */
export function interpolateTable(xs: readonly number[], ys: readonly number[], x: number): number {
  const place = fractionalIndex(xs, x);
  const i = Math.min(Math.floor(place), xs.length - 2);
  return ys[i] + (ys[i + 1] - ys[i]) * (place - i);
}
