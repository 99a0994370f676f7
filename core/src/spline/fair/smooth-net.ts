// Penalised least squares on control points, as in P-splines: they move as little as they can while the third divided
// differences of the net, which stand for the rate of change of curvature, get small.

import { BandMatrix } from '../../math/band-matrix';
import type { SparseRow } from '../../math/sparse-least-squares';
import { distance, pointAt, unpackPoints, type Vec3 } from '../../math/vec3';
import { knotDomain } from '../basis';
import { grevilleParameters } from '../knots/knot-vector';

/** One direction of a net. */
export interface NetAxis {
  degree: number;
  knots: number[];
  /** How many of its last control points repeat its first ones. */
  repeats: number;
  /** Whether the net is smoothed in this direction. */
  smoothed: boolean;
}

export interface Net {
  /** Packed, with the first axis fastest. */
  points: number[];
  axes: [NetAxis, NetAxis];
  /** The indices of the points that stay. */
  held: ReadonlySet<number>;
}

const ORDER = 3;
const BISECTIONS = 9;
/** Against a difference over spans of mean width. */
const STIFFNESS_EXPONENTS = [-4, 10];

const countOf = ({ degree, knots }: NetAxis): number => knots.length - degree - 1;

/** Rows over the places along an axis, which may run past its last distinct one. */
function differencesAlong(axis: NetAxis): SparseRow[] {
  const distinct = countOf(axis) - axis.repeats;
  const [start, end] = knotDomain(axis.degree, axis.knots);
  const greville = grevilleParameters(axis.degree, axis.knots);
  const placeOf = (i: number): number => (greville[i % distinct] / (end - start) + Math.floor(i / distinct)) * distinct;
  const count = !axis.smoothed || distinct <= ORDER ? 0 : distinct - (axis.repeats > 0 ? 0 : ORDER);
  return Array.from({ length: count }, (_, first) => {
    const run = Array.from({ length: ORDER + 1 }, (_, k) => first + k);
    const width = Math.sqrt(placeOf(first + ORDER) - placeOf(first));
    return run.map((i) => [
      i,
      run.reduce((factor, j) => (j === i ? factor : factor / (placeOf(i) - placeOf(j))), width),
    ]);
  });
}

/** The mean distance between neighbouring points along an axis. */
function spacingAlong({ points, axes }: Net, way: number): number {
  const [columns, stride] = [countOf(axes[0]), way === 0 ? 1 : countOf(axes[0])];
  const gaps = unpackPoints(points).flatMap((point, i) =>
    (way === 0 ? i % columns : i) >= stride ? distance(point, pointAt(points, i - stride)) : [],
  );
  return gaps.reduce((sum, gap) => sum + gap, 0) / gaps.length;
}

/** Gives the move of every control point for a stiffness. */
function smootherOf(net: Net): (stiffness: number) => Vec3[] {
  const { points, axes, held } = net;
  const [columns, rows] = axes.map(countOf);
  const distinct = axes.map((axis) => countOf(axis) - axis.repeats);
  // Taking a closed axis alternately from both ends keeps the band narrow.
  const placeOf = (index: number, way: number): number => {
    const [count, i] = [distinct[way], index % distinct[way]];
    return axes[way].repeats === 0 ? i : 2 * i < count ? 2 * i : 2 * (count - i) - 1;
  };
  const strides = distinct[0] <= distinct[1] ? [1, distinct[0]] : [distinct[1], 1];
  const unknownOf = (i: number, j: number): number => placeOf(i, 0) * strides[0] + placeOf(j, 1) * strides[1];
  const unknowns = Array.from({ length: columns * rows }, (_, k) => unknownOf(k % columns, Math.floor(k / columns)));
  const fixed = new Set([...held].map((index) => unknowns[index]));
  const places = new Map(unknowns.map((unknown, k) => [unknown, pointAt(points, k)]));
  const spacings = axes.map((axis, way) => (axis.smoothed ? spacingAlong(net, way) : Infinity));
  const equations = axes.flatMap((axis, way) =>
    differencesAlong(axis).flatMap((row) =>
      Array.from({ length: distinct[1 - way] }, (_, line): SparseRow =>
        row.map(([i, factor]) => [
          way === 0 ? unknownOf(i, line) : unknownOf(line, i),
          factor * (Math.min(...spacings) / spacings[way]) ** ORDER,
        ]),
      ),
    ),
  );
  const reach = equations.reduce(
    (most, row) => Math.max(most, ...row.map(([i]) => i - Math.min(...row.map(([j]) => j)))),
    1,
  );
  const size = distinct[0] * distinct[1];
  return (stiffness) => {
    const matrix = new BandMatrix(size, reach);
    const moves = [0, 1, 2].map(() => new Float64Array(size));
    for (let i = 0; i < size; i++) matrix.add(i, i, 1);
    for (const row of equations) {
      const free = row.filter(([i]) => !fixed.has(i));
      const present = moves.map((_, axis) =>
        row.reduce((sum, [i, factor]) => sum + factor * (places.get(i)?.[axis] ?? 0), 0),
      );
      for (const [i, a] of free) {
        moves.forEach((move, axis) => (move[i] -= stiffness * a * present[axis]));
        for (const [j, b] of free) matrix.add(i, j, stiffness * a * b);
      }
    }
    const isSolved = matrix.solve(moves);
    return unknowns.map((i) => moves.map((move) => (isSolved ? move[i] : NaN)) as Vec3);
  };
}

/** The smoothest shape that `make` builds from moves of the points and `fits` accepts, if there is any. */
export function smoothestWithin<Shape>(
  net: Net,
  make: (moves: Vec3[]) => Shape,
  fits: (shape: Shape) => boolean,
): Shape | undefined {
  const movesFor = smootherOf(net);
  let [low, high] = STIFFNESS_EXPONENTS;
  let best: Shape | undefined;
  for (let round = 0; round < BISECTIONS; round++) {
    const middle = (low + high) / 2;
    const moves = movesFor(10 ** middle);
    const shape = moves.every(([x]) => Number.isFinite(x)) ? make(moves) : undefined;
    if (shape && fits(shape)) [low, best] = [middle, shape];
    else high = middle;
  }
  return best;
}
