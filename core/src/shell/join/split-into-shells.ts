import { flipFace } from '../face';

import type { Face } from '../types';
import { facesInwards } from './faces-inwards';
import { boxOfOutlines, defaultJoinTolerance, joinFaces } from './join-faces';
import type { JoinedEdge, JoinedUse, JoinedFaces } from './types';

export interface Shell {
  /** Their front sides agree, and face outwards if the shell is closed. */
  faces: Face[];
  /** Where each face came from, ascending. */
  indices: number[];
  closed: boolean;
  /** Present if the shell by itself, with the default for its size, might not join again. */
  joinTolerance?: number;
}

/** Groups the faces that join, in the order of their first faces. */
export function splitIntoShells(faces: readonly Face[], tolerance?: number): Shell[] {
  const joined = joinFaces(faces, tolerance);
  const edgesOf = faces.map((): JoinedEdge[] => []);
  for (const edge of joined.edges) if (!edge.collapsed) for (const { face } of edge.uses) edgesOf[face].push(edge);
  const flips = new Map<number, boolean>();
  const shells: Shell[] = [];
  for (let first = 0; first < faces.length; first++) {
    if (flips.has(first)) continue;
    const indices = spreadOrientation(joined, edgesOf, first, flips).sort((a, b) => a - b);
    const edges = indices.flatMap((face) => edgesOf[face]);
    const closed = edges.length > 0 && edges.every(({ uses }) => uses.length === 2);
    const agreeing = indices.map((face) => (flips.get(face) ? flipFace(faces[face]) : faces[face]));
    const outlines = indices.map((face) => joined.outlines[face]);
    const turnOver = closed
      ? facesInwards(agreeing, outlines)
      : 2 * indices.filter((face) => flips.get(face)).length > indices.length;
    const ownTolerance = defaultJoinTolerance(boxOfOutlines(outlines));
    const gap = edges.reduce((widest, edge) => Math.max(widest, edge.gap), 0);
    shells.push({
      faces: turnOver ? indices.map((face) => (flips.get(face) ? faces[face] : flipFace(faces[face]))) : agreeing,
      indices,
      closed,
      ...(gap > 0.6 * ownTolerance && { joinTolerance: joined.tolerance }),
    });
  }
  return shells;
}

/** Gives the faces connected to the first, and notes for each whether it must be flipped to agree with it. */
function spreadOrientation(
  { outlines }: JoinedFaces,
  edgesOf: JoinedEdge[][],
  first: number,
  flips: Map<number, boolean>,
): number[] {
  const runsForwards = ({ face, trim, from, to }: JoinedUse): boolean =>
    (from < to === trim.faceOnLeft) !== Boolean(outlines[face].face.reversed);
  const reached = [first];
  flips.set(first, false);
  for (const face of reached) {
    for (const { uses } of edgesOf[face]) {
      const other = uses.find((use) => !flips.has(use.face));
      if (!other) continue;
      flips.set(other.face, flips.get(face) !== (runsForwards(uses[0]) === runsForwards(uses[1])));
      reached.push(other.face);
    }
  }
  return reached;
}
