import type { JoinedEdge, JoinedFaces, JoinedUse } from './types';

/** Faces that hang together across their edges. */
export interface ConnectedPart {
  /** Ascending. */
  indices: number[];
  /** For each of them, whether it must be turned over to agree with most of the others. */
  flips: boolean[];
  closed: boolean;
}

/** In the order of their first faces. */
export function connectedParts(joined: JoinedFaces): ConnectedPart[] {
  const edgesOf = joined.outlines.map((): JoinedEdge[] => []);
  for (const edge of joined.edges) if (!edge.collapsed) for (const { face } of edge.uses) edgesOf[face].push(edge);
  const flipped = new Map<number, boolean>();
  const parts: ConnectedPart[] = [];
  for (let first = 0; first < edgesOf.length; first++) {
    if (flipped.has(first)) continue;
    const indices = spreadOrientation(joined, edgesOf, first, flipped).sort((a, b) => a - b);
    const edges = indices.flatMap((face) => edgesOf[face]);
    const outvoted = 2 * indices.filter((face) => flipped.get(face)).length > indices.length;
    parts.push({
      indices,
      flips: indices.map((face) => flipped.get(face) !== outvoted),
      closed: edges.length > 0 && edges.every(({ uses }) => uses.length === 2),
    });
  }
  return parts;
}

/** Whether the use runs with its face on the left, seen from the front. Faces that agree run opposite ways. */
export function runsForwards({ outlines }: JoinedFaces, { face, trim, from, to }: JoinedUse): boolean {
  return (from < to === trim.faceOnLeft) !== Boolean(outlines[face].face.reversed);
}

/** Gives the faces connected to the first, and notes for each whether it must be flipped to agree with it. */
function spreadOrientation(
  joined: JoinedFaces,
  edgesOf: JoinedEdge[][],
  first: number,
  flips: Map<number, boolean>,
): number[] {
  const reached = [first];
  flips.set(first, false);
  for (const face of reached) {
    for (const { uses } of edgesOf[face]) {
      const other = uses.find((use) => !flips.has(use.face));
      if (!other) continue;
      flips.set(other.face, flips.get(face) !== (runsForwards(joined, uses[0]) === runsForwards(joined, uses[1])));
      reached.push(other.face);
    }
  }
  return reached;
}
