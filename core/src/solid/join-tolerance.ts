import { outlineFace } from '../shell/outline/face-outline';
import { joinOutlines, openEdges } from '../shell/join/join-faces';
import type { Face } from '../shell/types';
import type { Body } from './body';

/**
 * Batten finds shared edges from the geometry. Where its usual tolerance leaves more edges open than
 * expected, the body gets the least one, up to `widest`, that leaves the fewest.
 */
export function joinedBody(faces: Face[], expectedOpen: number, widest: number): { body: Body; open: number } {
  const outlines = faces.map(outlineFace);
  const usual = joinOutlines(outlines);
  let best: { body: Body; open: number } = { body: { faces }, open: openEdges(usual).length };
  for (
    let joinTolerance = 2 * usual.tolerance;
    best.open > expectedOpen && joinTolerance <= widest;
    joinTolerance *= 2
  ) {
    const open = openEdges(joinOutlines(outlines, joinTolerance)).length;
    if (open < best.open) best = { body: { faces, joinTolerance }, open };
  }
  return best;
}
