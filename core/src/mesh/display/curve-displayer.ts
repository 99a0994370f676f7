import { memoize } from '../../math/memoize';
import { addScaled, distance, dot, lerp, pointAt, subtract, unpackPoints, type Vec3 } from '../../math/vec3';
import { curveSize } from '../../spline/curve/evaluate';
import { bezierSegments } from '../../spline/curve/split';
import { curveToNurbs } from '../../spline/forms/to-nurbs';
import type { CurveDefinition } from '../../spline/types';
import type { DisplayChunk, Displayer, DisplayRequest, DisplayUpdate, ViewSpec } from './types';

/** As a share of the curve's size: the error allowed off screen, so that turning the view shows no corners. */
const COARSEST = 1e-3;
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

/** Shows a curve as one polyline, within the pixel tolerance in every view. */
export class CurveDisplayer implements Displayer<{ curve: CurveDefinition }> {
  private shown: number[] = [];

  update({ curve }: { curve: CurveDefinition }, request: DisplayRequest): DisplayUpdate {
    const samples = sample(curve, request);
    const same = samples.length === this.shown.length && samples.every((value, i) => value === this.shown[i]);
    this.shown = samples;
    return { chunks: same ? [] : [polylineChunk(samples)], moves: [], removed: [], warnings: [] };
  }
}

function sample(curve: CurveDefinition, { views, pixelTolerance }: DisplayRequest): number[] {
  const size = curveSize(curveToNurbs(curve));
  const pieces = piecesOf(curve);
  const samples: number[] = [...pieces[0].points[0]];
  const follow = (piece: Piece, depth: number): void => {
    const { points } = piece;
    const pixel = Math.min(...views.map((view) => smallestPixel(view, points)));
    // Below the lower bound, 32-bit positions could not show the difference.
    const tolerance = Math.max(Math.min(pixel * pixelTolerance, COARSEST * size), 1e-8 * size);
    if (depth < DEEPEST && bulge(points) > tolerance) for (const half of halve(piece)) follow(half, depth + 1);
    else samples.push(...points[points.length - 1]);
  };
  for (const piece of pieces) follow(piece, 0);
  return samples;
}

/** Infinite when the points' hull is out of sight. */
function smallestPixel({ eye, forward, perspective, pixelSize, sides }: ViewSpec, points: Vec3[]): number {
  if (sides.some(([a, b, c, d]) => points.every((point) => dot([a, b, c], point) + d < 0))) return Infinity;
  return perspective ? pixelSize * Math.min(...points.map((point) => dot(subtract(point, eye), forward))) : pixelSize;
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

function polylineChunk(samples: number[]): DisplayChunk {
  const origin = pointAt(samples, 0);
  const segments = samples.length / 3 - 1;
  return {
    key: 0,
    origin,
    positions: new Float32Array(samples.map((value, i) => value - origin[i % 3])),
    normals: new Float32Array(samples.length),
    triangles: new Uint32Array(),
    triangleFaces: new Uint32Array(),
    edges: new Uint32Array(2 * segments).map((_, i) => (i + 1) >> 1),
    edgeKeys: new Uint32Array(2 * segments),
    openEdges: new Uint8Array(segments),
  };
}
