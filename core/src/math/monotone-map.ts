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
