import { adjacencyOf, type Edge } from './adjacency';
import { borderSides } from './chains';
import { faceEdges, faceVertices } from './queries';
import { Symmetry } from './symmetry';
import type { CageTarget } from './types';

export const symmetryOf = ({ cage, symmetry }: CageTarget): Symmetry | undefined =>
  symmetry === undefined ? undefined : new Symmetry(cage, symmetry);

/** Those of the selected vertices, edges and faces; of a cage selected as a whole, all. */
export function verticesOf({ cage, vertices, edges, faces }: CageTarget): number[] {
  const chosen = [...vertices, ...edges.flat(), ...faces.flatMap((face) => faceVertices(cage, face))];
  return chosen.length > 0 ? chosen : cage.corners;
}

/** Selected faces stand for their outline, or for all their edges if they have none. */
export function edgesOf({ cage, edges, faces }: CageTarget): Edge[] {
  if (faces.length === 0) return edges;
  const adjacency = adjacencyOf(cage);
  const outline = borderSides(adjacency, faces).map((side) => adjacency.edge(side));
  return [...edges, ...(outline.length > 0 ? outline : faces.flatMap((face) => faceEdges(cage, face)))];
}
