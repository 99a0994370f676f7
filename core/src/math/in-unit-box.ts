import { boxDiagonal, type Box } from './box';
import type { Vec3 } from './vec3';

/** A side shorter than this fraction of the diagonal is not stretched, or noise in a flat object would decide. */
const MIN_SIDE = 0.05;

/** Where a point lies within a box, so that shapes can be compared after moving and stretching. */
export function inUnitBox(box: Box, point: Vec3): Vec3 {
  const shortest = MIN_SIDE * boxDiagonal(box) || 1;
  return point.map(
    (x, axis) => (x - (box.min[axis] + box.max[axis]) / 2) / Math.max(box.max[axis] - box.min[axis], shortest),
  ) as Vec3;
}
