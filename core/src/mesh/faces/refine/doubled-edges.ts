import { FRAME_VERTICES, nextEdge, triangleOf } from '../../triangulation/triangulation';
import { ANY_FACE, NO_FACE, type FaceTriangulation } from '../face-triangulation';
import { nodePair, type ShellEdges } from '../edges/shell-edges';

/**
 * Finds the free edges that are distinct in (u, v) and yet would be one edge with four triangles in space:
 * the same shortcut across a corner taken by two faces, or the same vertex reached from both sides of a seam.
 */
export class DoubledEdges {
  /** The face that first took each shortcut between two nodes. */
  private readonly shortcuts = new Map<number, number>();

  constructor(private readonly edges: ShellEdges) {}

  /** As pairs of vertices, each with the edge that it had when found. */
  find(triangulation: FaceTriangulation, face: number): [edge: number, from: number, to: number][] {
    const { mesh, nodes } = triangulation;
    const repeated = repeatedNodes(triangulation, face);
    const taken = new Map<number, number>();
    const found: [number, number, number][] = [];
    const nameOf = (vertex: number): number => (nodes[vertex] >= 0 ? 2 * nodes[vertex] : 2 * vertex + 1);
    for (let edge = 0; edge < 3 * mesh.triangleCount; edge++) {
      const a = mesh.origins[edge];
      const b = mesh.origins[nextEdge(edge)];
      if (mesh.windings[triangleOf(edge)] <= 0 || (nodes[a] < 0 && nodes[b] < 0)) continue;
      const isFree = mesh.marks[edge] === 0;
      let doubled =
        isFree && nodes[a] >= 0 && nodes[b] >= 0 && a < b && this.isTakenShortcut(triangulation, a, b, face);
      if (
        repeated.size > 0 &&
        (repeated.has(nodes[a]) || repeated.has(nodes[b])) &&
        !isCollapsed(triangulation, edge)
      ) {
        const key = nameOf(a) * 2 ** 26 + nameOf(b);
        const other = taken.get(key);
        if (other === undefined) taken.set(key, edge);
        else if (isFree) doubled = true;
        else if (mesh.marks[other] === 0) found.push([other, mesh.origins[other], mesh.origins[nextEdge(other)]]);
      }
      if (doubled) found.push([edge, a, b]);
    }
    return found;
  }

  private isTakenShortcut({ nodes, neighbours }: FaceTriangulation, a: number, b: number, face: number): boolean {
    if (nodes[a] === nodes[b]) return true;
    const [first, second] = [neighbours[a], neighbours[b]];
    if (first === NO_FACE || second === NO_FACE) return false;
    if (first !== second && first !== ANY_FACE && second !== ANY_FACE) return false;
    if (this.edges.hasEdgeBetween(nodes[a], nodes[b])) return true;
    const key = nodePair(nodes[a], nodes[b]);
    const owner = this.shortcuts.get(key);
    if (owner === undefined) this.shortcuts.set(key, face);
    return owner !== undefined && owner !== face;
  }
}

function repeatedNodes({ mesh, nodes, neighbours }: FaceTriangulation, face: number): Set<number> {
  const seen = new Set<number>();
  const repeated = new Set<number>();
  for (let vertex = FRAME_VERTICES; vertex < mesh.vertexCount; vertex++) {
    if (neighbours[vertex] !== face && neighbours[vertex] !== ANY_FACE) continue;
    (seen.has(nodes[vertex]) ? repeated : seen).add(nodes[vertex]);
  }
  return repeated;
}

export function isCollapsed({ mesh, nodes }: FaceTriangulation, edge: number): boolean {
  const first = 3 * triangleOf(edge);
  const [a, b, c] = [nodes[mesh.origins[first]], nodes[mesh.origins[first + 1]], nodes[mesh.origins[first + 2]]];
  return (a >= 0 && (a === b || a === c)) || (b >= 0 && b === c);
}
