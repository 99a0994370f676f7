import { memoize } from '../math/memoize';
import { addScaled, distance, dot, lerp, subtract, unpackPoints, type Vec3 } from '../math/vec3';
import { bezierSegments } from '../spline/curve/split';
import { curveToNurbs } from '../spline/forms/to-nurbs';
import type { CurveDefinition } from '../spline/types';

const DEEPEST = 20;

/** Its weights are positive, so it lies in the hull of its points. */
interface BezierSegment {
  points: Vec3[];
  weights: number[];
}

const segmentsOf = memoize((curve: CurveDefinition): BezierSegment[] =>
  bezierSegments(curveToNurbs(curve)).map(({ points, weights }) => ({
    points: unpackPoints(points),
    weights: weights ?? Array<number>(points.length / 3).fill(1),
  })),
);

/** Packed xyz. Each chord is within the tolerance given for the hull of its piece of the curve. */
export function curvePolyline(curve: CurveDefinition, toleranceNear: (hull: Vec3[]) => number): number[] {
  const segments = segmentsOf(curve);
  const samples: number[] = [...segments[0].points[0]];
  const follow = (segment: BezierSegment, depth: number): void => {
    const { points } = segment;
    if (depth < DEEPEST && bulge(points) > toleranceNear(points))
      for (const half of halve(segment)) follow(half, depth + 1);
    else samples.push(...points[points.length - 1]);
  };
  for (const segment of segments) follow(segment, 0);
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

function halve(segment: BezierSegment): BezierSegment[] {
  const rows = [segment];
  while (rows.length < segment.points.length) {
    const { points, weights } = rows[rows.length - 1];
    const means = weights.slice(1).map((weight, i) => (weights[i] + weight) / 2);
    rows.push({
      points: means.map((mean, i) => lerp(points[i], points[i + 1], weights[i + 1] / 2 / mean)),
      weights: means,
    });
  }
  const flank = (order: BezierSegment[], at: (row: BezierSegment) => number): BezierSegment => ({
    points: order.map((row) => row.points[at(row)]),
    weights: order.map((row) => row.weights[at(row)]),
  });
  return [flank(rows, () => 0), flank(rows.toReversed(), (row) => row.points.length - 1)];
}
