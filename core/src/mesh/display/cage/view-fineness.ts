import { toRadians } from '../../../math/angles';
import type { CellMeasure, Fineness } from '../../limit/fineness';
import type { ViewSpec } from '../types';

/** The largest turn between neighbouring normals at which shading and zebra stripes still look smooth. */
const ANGLE = toRadians(20);
/** A surface that faces the eye hides its error, but is allowed no more than this many times the tolerance. */
const MAX_HIDDEN = 3;
/** Outside the frustum, the tolerance grows by this fraction of the distance to it. */
const OUTSIDE_SLOPE = 0.05;

/**
 * Keeps the error on screen within `pixels` in every view: finer where the surface is near, curved or
 * on a silhouette, coarser where it is far, faces the eye or is out of sight. No tolerance is below `finest`.
 */
export function viewFineness(views: ViewSpec[], pixels: number, finest: number): Fineness {
  return {
    tolerance(cell) {
      let least = Infinity;
      for (const view of views) least = Math.min(least, toleranceInView(cell, view, pixels));
      return Math.max(least, finest);
    },
    angle: ANGLE * Math.sqrt(Math.max(pixels, 1)),
    shortestTurn: 8,
  };
}

function toleranceInView(cell: CellMeasure, view: ViewSpec, pixels: number): number {
  const { eye, forward, perspective } = view;
  const radius = 1.5 * cell.radius + cell.error;
  let outside = 0;
  for (const side of view.sides) {
    outside = Math.max(outside, -(side[0] * cell.x + side[1] * cell.y + side[2] * cell.z + side[3]) - radius);
  }
  const x = perspective ? cell.x - eye[0] : forward[0];
  const y = perspective ? cell.y - eye[1] : forward[1];
  const z = perspective ? cell.z - eye[2] : forward[2];
  const distance = Math.sqrt(x * x + y * y + z * z);
  // A cell that reaches the eye has no depth to speak of; its own size makes the halving end.
  const depth = perspective ? Math.max(x * forward[0] + y * forward[1] + z * forward[2] - radius, radius) : 1;
  const onScreen = pixels * view.pixelSize * depth;
  if (outside > 0) return MAX_HIDDEN * onScreen + OUTSIDE_SLOPE * outside;

  // An error along the normal shows by the sine of its angle to the line of sight.
  const facing = (x * cell.normalX + y * cell.normalY + z * cell.normalZ) / distance || 0;
  const spread = cell.turn + (perspective ? radius / depth : 0);
  const shown = Math.sqrt(Math.max(1 - facing * facing, 0)) + spread + (cell.sideError / cell.error || 0);
  return onScreen / Math.min(Math.max(shown, 1 / MAX_HIDDEN), 1);
}
