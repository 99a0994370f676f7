import { boxDiagonal, boxOfPoints } from '../../math/box';
import { PointWelder } from '../../mesh/weld';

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
  const mostSteps = Math.min(64, Math.floor((LARGEST_SHIFT * boxDiagonal(box)) / step));
  if (mostSteps < 1 || magnitude > 1e38 || magnitude < 1e-30) return undefined;
  const rounded = new Float32Array(positions);
  const taken = new PointWelder();
  for (let point = 0; 3 * point < rounded.length; point++) {
    const at = 3 * point;
    for (let tries = 0; taken.add(rounded[at], rounded[at + 1], rounded[at + 2]) !== point; tries++) {
      if (tries === 3 * mostSteps) return undefined;
      rounded[at + (tries % 3)] += step;
    }
  }
  return rounded;
}
