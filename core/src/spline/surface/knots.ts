import { insertKnots } from '../knots/insert';
import { editSurface } from '../knots/spline';
import type { Direction, NurbsSurface } from '../types';

/** Keeps the shape. List a parameter several times for a multiple knot. */
export function insertSurfaceKnots(
  surface: NurbsSurface,
  direction: Direction,
  knots: readonly number[],
): NurbsSurface {
  return editSurface(surface, direction, (spline) => insertKnots(spline, knots));
}
