// Splines through rows, in Hermite form, so that the slope at any row can be prescribed.

import { ModelError } from '../../../errors/model-error';
import { solveBanded, type BandRow } from '../../../math/linear-system';
import { combineRows } from '../../knots/spline';

export interface Series {
  rows: number[][];
  /** The steps of the parameter from each row to the next. */
  widths: number[];
  /** The last row leads back to the first. */
  cyclic: boolean;
}

export const chordsOf = ({ rows, widths }: Series): number[][] =>
  widths.map((width, i) => rows[(i + 1) % rows.length].map((value, k) => (value - rows[i][k]) / width));

/**
 * The slopes of the cubic spline that is C2 wherever no slope is fixed. A free end is not a knot, which reproduces
 * cubics; beside a fixed slope it is natural instead, which keeps a straight stretch straight.
 */
export function solveSlopes(series: Series, fixed: readonly (number[] | undefined)[]): number[][] {
  const { rows, widths, cyclic } = series;
  const [count, chords] = [rows.length, chordsOf(series)];
  const equations = rows.map((_, k): [BandRow, number[]] => {
    const given = fixed.at(k);
    if (given) return [{ first: k, coefficients: [1] }, given];
    if (cyclic || (k > 0 && k < count - 1)) {
      const before = (k + count - 1) % count;
      const [a, b] = [widths[before], widths[k]];
      const right = combineRows([chords[before], chords[k]], [3 * b, 3 * a]);
      return [{ first: before, coefficients: [b, 2 * (a + b), a] }, right];
    }
    const [own, next, neighbour] = k === 0 ? [0, 1, 1] : [count - 2, count - 3, count - 2];
    const end = (here: number, there: number, right: number[]): [BandRow, number[]] => [
      { first: own, coefficients: k === 0 ? [here, there] : [there, here] },
      right,
    ];
    const isHeld = fixed.at(neighbour) !== undefined;
    if (count === 2 && !isHeld) return end(1, 0, chords[0]);
    if (count === 2 || (count === 3 && !isHeld)) return end(1, 1, combineRows([chords[own]], [2]));
    if (isHeld) return end(2, 1, combineRows([chords[own]], [3]));
    const [a, b] = [widths[own], widths[next]];
    return end(
      b,
      a + b,
      combineRows([chords[own], chords[next]], [((3 * a + 2 * b) * b) / (a + b), (a * a) / (a + b)]),
    );
  });
  const slopes = solveBanded(
    equations.map(([row]) => row),
    equations.map(([, right]) => right),
    cyclic,
  );
  if (!slopes) throw new ModelError('No smooth surface fits these sections. Space them more evenly.');
  return slopes;
}

/** The cubic after row i, a fraction of the way to the next. */
export function hermiteRow({ rows, widths }: Series, slopes: number[][], i: number, x: number): number[] {
  const [next, y] = [(i + 1) % rows.length, 1 - x];
  return combineRows(
    [rows[i], slopes[i], slopes[next], rows[next]],
    [y * y * (1 + 2 * x), widths[i] * x * y * y, -widths[i] * x * x * y, x * x * (1 + 2 * y)],
  );
}

/** The second derivatives of the cubics just before and just after each row. An end has its one twice. */
export function sidedBends(series: Series, slopes: number[][]): [number[], number[]][] {
  const { rows, widths, cyclic } = series;
  const [count, chords] = [rows.length, chordsOf(series)];
  const bend = (i: number, factors: number[]): number[] =>
    combineRows(
      [chords[i], slopes[i], slopes[(i + 1) % count]],
      factors.map((factor) => factor / widths[i]),
    );
  return rows.map((_, k) => {
    const before = (): number[] => bend((k + count - 1) % count, [-6, 2, 4]);
    const after = (): number[] => bend(k, [6, -4, -2]);
    return [cyclic || k > 0 ? before() : after(), cyclic || k < count - 1 ? after() : before()];
  });
}
