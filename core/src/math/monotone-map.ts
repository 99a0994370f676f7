import { intervalAt } from './sorted';

/**
 * A rising C1 function through rising pairs: cubic pieces whose slopes are harmonic means of the neighbouring
 * secants (Fritsch and Butland, 1984), so it never overshoots.
 */
export function monotoneMap(from: readonly number[], to: readonly number[]): (x: number) => number {
  const secants = from.slice(1).map((x, i) => (to[i + 1] - to[i]) / (x - from[i]));
  const slopes = from.map((_, i) => 2 / (1 / (secants[i - 1] ?? secants[i]) + 1 / (secants[i] ?? secants[i - 1])));
  return (x) => {
    const i = intervalAt(from, x);
    const width = from[i + 1] - from[i];
    const t = (x - from[i]) / width;
    const bend = (1 - t) * (slopes[i] - secants[i]) - t * (slopes[i + 1] - secants[i]);
    return to[i] + t * width * (secants[i] + (1 - t) * bend);
  };
}

/** Where on [0, 1] a rising function has this value. */
export function invertRising(rising: (x: number) => number, value: number): number {
  let [low, high] = [0, 1];
  for (let halving = 0; halving < 53; halving++) {
    const middle = (low + high) / 2;
    if (rising(middle) <= value) low = middle;
    else high = middle;
  }
  return low;
}
