import { solveSparseLeastSquares, type SparseRow } from '../../math/sparse-least-squares';
import { addScaled, distance, length, pointAt, subtract, type Vec3 } from '../../math/vec3';
import type { Continuity } from '../../spline/types';
import type { BezierPatch, BezierSet, PatchSide, Seam } from '../types';
import { patchRow, sidePoints, type SeamSides } from './find-seams';

/** Holds when the sum of its terms, points times factors, is zero. The factors add up to zero. */
export interface SeamEquation {
  terms: SparseRow;
  /** The point on the seam that the others hinge on. */
  pivot: number;
  /** Its nearest neighbours across the seam. */
  handles: [number, number];
  /** The pivot is a corner of the patches, so all the points lie on their borders. */
  atCorner: boolean;
}

/** One patch as seen from the seam: up to three rows of points, and the weight of each row relative to the seam's. */
interface Flank {
  degree: number;
  rows: number[][];
  weights: number[];
  seamWeights: number[];
}

/** How the handles on the second side of a G1 seam follow from those on the first. */
export interface Proportions {
  /** Their relative length. */
  ratio: number;
  /** How much they lean along the seam at its start and end; absent when they lie in line. */
  lean?: [number, number];
  /** The present points have these proportions already. */
  exact: boolean;
}

/** Nothing when the weights beside the seam are not in proportion to those on it. */
function flanksOf(set: BezierSet, seam: SeamSides, depth: number): [Flank, Flank] | undefined {
  const [first, second] = [seam.first, seam.second].map(([patch, side]) => sidePoints(set.patches[patch], side));
  const a = flank(set.patches[seam.first[0]], seam.first[1], depth, false);
  const b = flank(set.patches[seam.second[0]], seam.second[1], depth, first.join() !== second.join());
  return a && b && a.rows[0].join() === b.rows[0].join() && inProportion(a.seamWeights, b.seamWeights)
    ? [a, b]
    : undefined;
}

/**
 * Linear conditions on the points that give a seam this continuity, if its weights allow any. At G1 the seam
 * keeps its proportions, unless it is given a ratio.
 */
export function seamEquations(
  set: BezierSet,
  seam: SeamSides,
  continuity: Continuity,
  ratio?: number,
): SeamEquation[] | undefined {
  if (continuity === 'C0') return [];
  const flanks = flanksOf(set, seam, continuity === 'C2' ? 2 : 1);
  if (!flanks) return undefined;
  const [a, b] = flanks;
  const first = a.rows[0];
  const equation = (k: number, terms: SparseRow): SeamEquation => {
    const size = Math.max(...terms.map(([, factor]) => Math.abs(factor))) || 1;
    const scaled: SparseRow = terms.map(([point, factor]) => [point, factor / size]);
    const sum = scaled.reduce((total, [, factor]) => total + factor, 0);
    const atCorner = k === 0 || k === first.length - 1;
    return { terms: [...scaled, [first[k], -sum]], pivot: first[k], handles: [a.rows[1][k], b.rows[1][k]], atCorner };
  };
  if (continuity === 'G1') {
    const fitted = fitProportions(set.points, a, b);
    const numbers = [ratio ?? fitted.ratio, ...(fitted.lean ?? [0, 0])];
    return first.map((_, k) => {
      const others = leaningTerms(a, k).map(([point, factor], i): SparseRow[number] => [point, factor * numbers[i]]);
      return equation(k, [[b.rows[1][k], 1], ...others.filter(([, factor]) => factor !== 0)]);
    });
  }
  const slopes = first.map((_, k) => equation(k, [...slopeTerms(a, k), ...slopeTerms(b, k)]));
  if (continuity === 'C1') return slopes;
  return [...slopes, ...first.map((_, k) => equation(k, [...bendTerms(a, k, 1), ...bendTerms(b, k, -1)]))];
}

/** Measured from the pivot, which keeps it accurate far from the origin. */
export function equationError({ terms, pivot }: SeamEquation, place: (point: number) => Vec3): Vec3 {
  const origin = place(pivot);
  return terms.reduce<Vec3>(
    (sum, [point, factor]) => addScaled(sum, subtract(place(point), origin), factor),
    [0, 0, 0],
  );
}

/** Whether the error is negligible beside the distance between the handles. */
export function equationHolds(equation: SeamEquation, place: (point: number) => Vec3, fraction = 1e-8): boolean {
  const [before, after] = equation.handles.map(place);
  return length(equationError(equation, place)) <= fraction * distance(before, after) + 1e-13 * length(before);
}

function flank(patch: BezierPatch, side: PatchSide, depth: number, backwards: boolean): Flank | undefined {
  const degree = side % 2 === 0 ? patch.degreeV : patch.degreeU;
  const places = Array.from({ length: Math.min(depth, degree) + 1 }, (_, d) => patchRow(patch, side, d));
  if (backwards) for (const row of places) row.reverse();
  const weights = places.map((row) => row.map((place) => patch.weights?.[place] ?? 1));
  if (!weights.every((row) => inProportion(row, weights[0]))) return undefined;
  return {
    degree,
    rows: places.map((row) => row.map((place) => patch.indices[place])),
    weights: weights.map((row) => row[0] / weights[0][0]),
    seamWeights: weights[0],
  };
}

const inProportion = (a: number[], b: number[]): boolean =>
  a.every((value, i) => Math.abs((value * b[0]) / (a[0] * b[i]) - 1) < 1e-9);

// These two give the first and second derivative away from the seam, but for the pivot's own term.
const slopeTerms = ({ degree, rows, weights }: Flank, k: number): SparseRow => [[rows[1][k], degree * weights[1]]];

function bendTerms({ degree, rows, weights }: Flank, k: number, sign: number): SparseRow {
  const near: SparseRow = [[rows[1][k], sign * 2 * degree * weights[1] * (1 - degree * weights[1])]];
  return degree > 1 ? [...near, [rows[2][k], sign * degree * (degree - 1) * weights[2]]] : near;
}

/**
 * At G1 the derivative across one patch is a constant multiple of the other's, plus a linearly varying multiple
 * of the seam's own tangent (Farin, 1982), which lets three or five patches meet. These are the three terms.
 */
function leaningTerms({ rows: [seam, handles], seamWeights }: Flank, k: number): SparseRow {
  const last = seam.length - 1;
  const polynomial = seamWeights.every((weight) => weight === seamWeights[0]);
  return [
    [handles[k], 1],
    [seam[Math.min(k + 1, last)], polynomial ? 1 - k / last : 0],
    [seam[Math.max(k - 1, 0)], polynomial ? k / last : 0],
  ];
}

export function seamProportions(set: BezierSet, seam: Seam): Proportions | undefined {
  const flanks = flanksOf(set, seam, 1);
  if (!flanks || seam.continuity === 'G1') return flanks && fitProportions(set.points, ...flanks);
  const [a, b] = flanks.map((each) => slopeTerms(each, 0)[0][1]);
  return { ratio: a / b, exact: true };
}

function fitProportions(points: number[], a: Flank, b: Flank): Proportions {
  const [seam, axes] = [a.rows[0], [0, 1, 2]];
  const offset = (point: number, k: number): Vec3 => subtract(pointAt(points, point), pointAt(points, seam[k]));
  const handleLength = ({ rows }: Flank): number =>
    rows[1].reduce((sum, point, k) => sum + length(offset(point, k)), 0);
  const rows = seam.flatMap((_, k) =>
    axes.map((axis): SparseRow => leaningTerms(a, k).map(([point, factor], i) => [i, factor * offset(point, k)[axis]])),
  );
  const right = seam.flatMap((_, k) => axes.map((axis) => -offset(b.rows[1][k], k)[axis]));
  const fitted = solveSparseLeastSquares(rows, right, 3);
  const misfit = Math.hypot(...rows.map((row, r) => row.reduce((sum, [i, x]) => sum + x * fitted[i], -right[r])));
  const exact = fitted[0] > 0 && misfit <= 1e-4 * handleLength(b);
  const leans = exact && Math.hypot(fitted[1], fitted[2]) > 1e-3;
  return leans
    ? { ratio: fitted[0], lean: [fitted[1], fitted[2]], exact }
    : { ratio: handleLength(b) / handleLength(a) || 1, exact };
}
