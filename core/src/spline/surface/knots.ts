import { raiseDegree } from '../knots/degree';
import { removeSpareKnots } from '../knots/remove';
import { editSurface } from '../knots/spline';
import type { Direction, NurbsSurface } from '../types';

/** Keeps the shape and the parameters. */
export function raiseSurfaceDegree(surface: NurbsSurface, direction: Direction, degree: number): NurbsSurface {
  return editSurface(surface, direction, (spline) => raiseDegree(spline, degree));
}

/** Removes every knot that the shape can do without, to a tolerance. */
export function simplifySurface(surface: NurbsSurface, tolerance: number): NurbsSurface {
  const lean = editSurface(surface, 'u', (spline) => removeSpareKnots(spline, tolerance / 2));
  return editSurface(lean, 'v', (spline) => removeSpareKnots(spline, tolerance / 2));
}
