import { memoize } from '../math/memoize';
import { addScaled, distance, dot, lerp, subtract, unpackPoints, type Vec3 } from '../math/vec3';
import { bezierSegments } from '../spline/curve/split';
import { curveToNurbs } from '../spline/forms/to-nurbs';
import type { CurveDefinition } from '../spline/types';

const DEEPEST = 20;

/** A Bézier piece. Its weights are positive, so it lies in the hull of its points. */
interface Piece {
  points: Vec3[];
  weights: number[];
}

const piecesOf = memoize((curve: CurveDefinition): Piece[] =>
  bezierSegments(curveToNurbs(curve)).map(({ points, weights }) => ({
    points: unpackPoints(points),
    weights: weights ?? Array<number>(points.length / 3).fill(1),
  })),
);

/** Packed xyz. Each chord is within the tolerance given for the hull of its piece of the curve. */
export function curvePolyline(curve: CurveDefinition, toleranceNear: (hull: Vec3[]) => number): number[] {
  const pieces = piecesOf(curve);
  const samples: number[] = [...pieces[0].points[0]];
  const follow = (piece: Piece, depth: number): void => {
    const { points } = piece;
    if (depth < DEEPEST && bulge(points) > toleranceNear(points))
      for (const half of halve(piece)) follow(half, depth + 1);
    else samples.push(...points[points.length - 1]);
  };
  for (const piece of pieces) follow(piece, 0);
  return samples;
}

/** The farthest that any point lies from the segment between the first and the last. */
function bulge(points: Vec3[]): number {
  const chord = subtract(points[points.length - 1], points[0]);
  const offsets = points.map((point) => {
    const t = dot(subtract(point, points[0]), chord) / dot(chord, chord) || 0;
    return distance(point, addScaled(points[0], chord, Math.min(1, Math.max(0, t))));
  });
  return Math.max(...offsets);
}

function halve(piece: Piece): Piece[] {
  const rows = [piece];
  while (rows.length < piece.points.length) {
    const { points, weights } = rows[rows.length - 1];
    const means = weights.slice(1).map((weight, i) => (weights[i] + weight) / 2);
    rows.push({
      points: means.map((mean, i) => lerp(points[i], points[i + 1], weights[i + 1] / 2 / mean)),
      weights: means,
    });
  }
  const flank = (order: Piece[], at: (row: Piece) => number): Piece => ({
    points: order.map((row) => row.points[at(row)]),
    weights: order.map((row) => row.weights[at(row)]),
  });
  return [flank(rows, () => 0), flank(rows.toReversed(), (row) => row.points.length - 1)];
}
