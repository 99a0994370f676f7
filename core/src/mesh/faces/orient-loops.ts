import { boxDiagonal } from '../../math/box';
import { DisjointSets } from '../../math/disjoint-sets';
import { openEdges } from '../../shell/join/join-faces';
import type { JoinedFaces, JoinedUse } from '../../shell/join/types';

/** What must be turned round for the two faces at every edge to run along it in opposite senses. */
export interface Turns {
  faces: Set<number>;
  /** Those of loops that wind against the rest of their face. */
  uses: Set<JoinedUse>;
}

/**
 * A loop's sense comes from its area in (u, v), which for a sliver can have either sign. In a closed shell the
 * neighbours settle it. Nothing if all agree already, or if the shell is open.
 */
export function orientLoops(joined: JoinedFaces): Turns | undefined {
  const { edges, outlines } = joined;
  const runsForwards = ({ from, to, trim, face }: JoinedUse): boolean =>
    (from < to === trim.faceOnLeft) !== (outlines[face].face.reversed ?? false);
  const disagree = (uses: JoinedUse[]): boolean => uses.length > 1 && runsForwards(uses[0]) === runsForwards(uses[1]);
  if (!edges.some(({ uses }) => disagree(uses)) || openEdges(joined).length > 0) return undefined;

  const all = edges.flatMap(({ uses }) => uses);
  // Element 2c stands for the loop through corner c as it is, and 2c + 1 for that loop turned round.
  const senses = new DisjointSets(2 * all.reduce((count, { corners }) => Math.max(count, ...corners), 0) + 2);
  const link = (a: number, b: number, opposite: boolean): void => {
    const other = 2 * b + Number(opposite);
    if (senses.find(2 * a) === senses.find(other ^ 1)) return;
    senses.unite(2 * a, other);
    senses.unite(2 * a + 1, other ^ 1);
  };
  for (const { corners } of all) link(corners[0], corners[1], false);
  for (const { uses } of edges) if (uses.length > 1) link(uses[0].corners[0], uses[1].corners[0], disagree(uses));
  const outerCorners = new Map<number, number>();
  for (const { face, corners } of all.sort((a, b) => a.curve - b.curve)) {
    if (!outerCorners.has(face)) outerCorners.set(face, corners[0]);
    link(outerCorners.get(face) ?? corners[0], corners[0], false);
  }

  // The larger part of each solid stays as it is.
  const weights = new Map<number, number>();
  const weightOf = (sense: number): number => weights.get(senses.find(sense)) ?? 0;
  for (const [face, corner] of outerCorners) {
    weights.set(senses.find(2 * corner), weightOf(2 * corner) + boxDiagonal(outlines[face].box) ** 2);
  }
  const isTurned = (corner: number): boolean =>
    (weightOf(2 * corner) - weightOf(2 * corner + 1) || senses.find(2 * corner + 1) - senses.find(2 * corner)) < 0;
  const faces = new Set([...outerCorners].filter(([, corner]) => isTurned(corner)).map(([face]) => face));
  return { faces, uses: new Set(all.filter(({ face, corners }) => isTurned(corners[0]) !== faces.has(face))) };
}
