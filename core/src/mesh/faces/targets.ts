import { boxDiagonal } from '../../math/box';
import type { FaceOutline } from '../../shell/join/face-outline';

/** What one face or edge is meshed to. */
export interface Targets {
  tolerance: number;
  /** In radians. */
  angle: number;
  /** Steps each way, which then replace the tolerance. */
  grid: number | undefined;
}

/** Edges shorter than this are not split for their angle, or a cusp would be refined for ever. */
export function shortestForAngle({ box }: FaceOutline, { tolerance }: Targets): number {
  return Math.min(tolerance / 2, 0.005 * boxDiagonal(box));
}
