import type { Vec3 } from '../../math/vec3';
import { curvePoint } from '../../spline/curve/evaluate';
import { surfacePoint } from '../../spline/surface/evaluate';
import { boundaryCurves } from '../face';
import { joinFaces, openEdges } from '../join/join-faces';
import type { JoinedUse } from '../join/types';
import { closestPointOnEdge } from '../locate';
import type { Face } from '../types';

/** A refusal marks no more open edges than this. */
export const MAX_MARKED = 200;

function pointAlong(faces: readonly Face[], { face, curve, from, to }: JoinedUse, share: number): Vec3 {
  const [u, v] = curvePoint(boundaryCurves(faces[face])[curve], from + share * (to - from));
  return surfacePoint(faces[face].surface, u, v);
}

export const edgeMiddle = (faces: readonly Face[], use: JoinedUse): Vec3 => pointAlong(faces, use, 0.5);

const PROBES = 32;

/** The widest place of each seam that was joined before an edit of the faces' shapes, and is open after it. */
export function openedSeams(before: readonly Face[], after: readonly Face[], tolerance: number): Vec3[] {
  const open = new Set(openEdges(joinFaces(after, tolerance)).map(({ uses: [{ face, curve }] }) => `${face} ${curve}`));
  return joinFaces(before, tolerance).edges.flatMap(({ uses, collapsed }): Vec3[] => {
    if (!uses.some(({ face, curve }) => open.has(`${face} ${curve}`))) return [];
    if (collapsed) return [edgeMiddle(after, uses[0])];
    if (uses.length < 2 || uses.some(({ face, curve }) => curve >= boundaryCurves(after[face]).length)) return [];
    const widest = Array.from({ length: PROBES + 1 }, (_, i) => pointAlong(after, uses[0], i / PROBES))
      .map((point) => ({
        point,
        gap: closestPointOnEdge({ face: after[uses[1].face], edge: uses[1].curve }, point).distance,
      }))
      .reduce((a, b) => (b.gap > a.gap ? b : a));
    return widest.gap > tolerance / 2 ? [widest.point] : [];
  });
}
