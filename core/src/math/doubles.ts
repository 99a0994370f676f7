/**
 * An array that V8 stores as doubles whatever is written to it. Arrays that happen to hold whole numbers are
 * stored differently, and hot code that meets both kinds is compiled again. A `Float64Array` is far slower to make.
 */
export function doubles(count: number): number[] {
  const values = new Array<number>(count);
  for (let i = 0; i < count; i++) values[i] = NaN;
  return values;
}

/** A copy of that kind, with no spare room. */
export function asDoubles(values: readonly number[]): number[] {
  const copy = doubles(values.length);
  for (let i = 0; i < values.length; i++) copy[i] = values[i];
  return copy;
}
