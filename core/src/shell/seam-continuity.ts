import { ModelError } from '../errors/model-error';
import { distance, pointAt, setPoint, type Vec3 } from '../math/vec3';
import type { Continuity } from '../spline/types';
import { seamKey, sidePoints, type SeamSides } from './seams/find-seams';
import { heldEquations } from './seams/held-equations';
import { restoreEquations } from './seams/restore-equations';
import { seamEquations, type SeamEquation } from './seams/seam-equations';
import type { BezierSet } from './types';

/** New places for the given points, and for all others that must follow for the seams to keep their continuity. */
export function moveBezierSetPoints(set: BezierSet, moves: Map<number, Vec3>): Map<number, Vec3> {
  return set.seams.length === 0 ? moves : restoreEquations(set.points, heldEquations(set), moves);
}

/** Holds these seams at a continuity from now on, and moves points as little as it takes to reach it. */
export function setSeamContinuity<S extends BezierSet>(set: S, chosen: SeamSides[], continuity: Continuity): S {
  for (const seam of chosen) {
    if (seamEquations(set, seam, continuity)) continue;
    const ends = sidePoints(set.patches[seam.first[0]], seam.first[1]).map((point) => pointAt(set.points, point));
    throw new ModelError(
      `This seam cannot be held at ${continuity}: the weights beside it are not in proportion to those on it.`,
      [ends[0], ends[ends.length - 1]],
    );
  }
  const keys = new Set(chosen.map(seamKey));
  const held = continuity === 'C0' ? [] : chosen.map(({ first, second }) => ({ first, second, continuity }));
  const changed = { ...set, seams: [...set.seams.filter((seam) => !keys.has(seamKey(seam))), ...held] };
  const moves = moveBezierSetPoints(changed, new Map());
  if (moves.size === 0) return changed;

  const points = set.points.slice();
  for (const [point, place] of moves) setPoint(points, point, place);
  const handleLength = (packed: number[], { pivot, handles }: SeamEquation): number =>
    Math.min(...handles.map((handle) => distance(pointAt(packed, pivot), pointAt(packed, handle))));
  const collapsed = heldEquations(changed).filter(
    (each) => handleLength(points, each) < 1e-4 * handleLength(set.points, each),
  );
  if (collapsed.length > 0) {
    throw new ModelError(
      `${continuity} would pinch the patches where they meet at the marked points. Leave a seam there at C0.`,
      collapsed.map(({ pivot }) => pointAt(set.points, pivot)),
    );
  }
  return { ...changed, points };
}
