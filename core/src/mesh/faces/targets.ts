import { boxDiagonal } from '../../math/box';
import type { Vec3 } from '../../math/vec3';
import type { FaceOutline } from '../../shell/outline/face-outline';

/** What one face or edge is meshed to. */
export interface Targets {
  tolerance: number;
  /** In radians. */
  angle: number;
  /** Steps each way, which then replace the tolerance. */
  grid: number | undefined;
  /** A finer tolerance for part of the face. */
  focus: Focus | undefined;
}

/** The tolerance that holds throughout a ball. */
export type Focus = (center: Vec3, radius: number) => number;

/** What satisfies the faces on both sides of an edge. */
export function stricterTargets(a: Targets, b: Targets): Targets {
  const [first, second] = [a.focus, b.focus];
  const focus: Focus | undefined =
    first && second ? (center, radius) => Math.min(first(center, radius), second(center, radius)) : (first ?? second);
  return { tolerance: Math.min(a.tolerance, b.tolerance), angle: Math.min(a.angle, b.angle), grid: a.grid, focus };
}

/** Edges shorter than this are not split for their angle, or a cusp would be refined for ever. */
export function shortestForAngle({ box }: FaceOutline, { tolerance }: Targets): number {
  return Math.min(tolerance / 4, 0.001 * boxDiagonal(box));
}
