import type { Vec3 } from '../../math/vec3';
import { joinShell, openEdges, pointOnUse } from '../join/join-faces';
import { closestPointOnEdge } from '../locate';
import type { Face, Shell } from '../types';

/** A refusal marks no more open edges than this. */
export const MAX_MARKED = 200;

const SAMPLES = 32;

/** The widest place of each seam that was joined before an edit of the faces' shapes, and is open after it. */
export function openedSeams(before: Shell, after: Face[]): Vec3[] {
  const [was, is] = [joinShell(before), joinShell({ ...before, faces: after })];
  const open = new Set(openEdges(is).map(({ uses: [{ face, curve }] }) => `${face} ${curve}`));
  return was.edges.flatMap(({ uses, collapsed }): Vec3[] => {
    if (!uses.some(({ face, curve }) => open.has(`${face} ${curve}`))) return [];
    if (uses.some(({ face, curve }) => curve >= is.outlines[face].trims.length)) return [];
    const moved = { ...uses[0], trim: is.outlines[uses[0].face].trims[uses[0].curve] };
    if (collapsed) return [pointOnUse(moved, 0.5)];
    if (uses.length < 2) return [];
    const widest = Array.from({ length: SAMPLES + 1 }, (_, i) => pointOnUse(moved, i / SAMPLES))
      .map((point) => ({
        point,
        gap: closestPointOnEdge({ face: after[uses[1].face], edge: uses[1].curve }, point).distance,
      }))
      .reduce((a, b) => (b.gap > a.gap ? b : a));
    return widest.gap > (before.joinTolerance ?? was.tolerance) / 2 ? [widest.point] : [];
  });
}
