import { boxDiagonal, boxOfPoints } from '../math/box';
import { PointWelder } from '../mesh/weld';

/** Of the diagonal: how far 32-bit numbers may move a point. */
const LARGEST_SHIFT = 1e-5;

/**
 * Distinct points in 32 bits, still distinct: readers join facets by equal coordinates, so a point that
 * would land on another is moved a few last digits aside. Nothing if 32 bits are too coarse for the model.
 */
export function toSinglePrecision(positions: Float64Array): Float32Array | undefined {
  const box = boxOfPoints(positions);
  const magnitude = Math.max(...box.min.map(Math.abs), ...box.max.map(Math.abs));
  const step = magnitude * 2 ** -23;
  const maxSteps = Math.min(64, Math.floor((LARGEST_SHIFT * boxDiagonal(box)) / step));
  if (maxSteps < 1 || magnitude > 1e38 || magnitude < 1e-30) return undefined;
  return spreadOut(new Float32Array(positions), step, maxSteps);
}

/**
 * The points at full precision, but for those that a reader would take for an earlier one, as where a solid
 * touches itself. Many readers keep only 32 bits, so they move far enough for that if the model allows it.
 */
export function keptApart(positions: Float64Array): Float64Array {
  const single = toSinglePrecision(positions);
  if (single) return positions.map((value, i) => (single[i] === Math.fround(value) ? value : single[i]));
  const magnitude = positions.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  return spreadOut(positions.slice(), magnitude * 2 ** -50, 64) ?? positions;
}

function spreadOut<Points extends Float32Array | Float64Array>(
  points: Points,
  step: number,
  maxSteps: number,
): Points | undefined {
  const taken = new PointWelder();
  for (let point = 0; 3 * point < points.length; point++) {
    const at = 3 * point;
    for (let tries = 0; taken.add(points[at], points[at + 1], points[at + 2]) !== point; tries++) {
      if (tries === 3 * maxSteps) return undefined;
      points[at + (tries % 3)] += step;
    }
  }
  return points;
}
