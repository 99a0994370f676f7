import { faceBoundary, strokesOf } from '../../faces/boundary/face-boundary';
import { allocateFaceMesh, type FaceMesh } from '../../faces/face-mesh';
import type { ShellEdges } from '../../faces/edges/shell-edges';
import type { Targets } from '../../faces/targets';
import { traceIsocurves, type Isocurves } from './isocurves';

/** A face's mesh with the lines that are drawn on it. */
export interface FaceDrawing {
  mesh: FaceMesh;
  /** For each segment of the boundary: two vertices, the index of the boundary curve, and 1 if it is open. */
  border: number[];
  isocurves: Isocurves;
}

/** A face that could not be meshed still has its edges drawn, since they are what says whether the shell is open. */
export function drawFace(meshed: FaceMesh | undefined, edges: ShellEdges, face: number, targets: Targets): FaceDrawing {
  const mesh = meshed ?? allocateFaceMesh(0, 0);
  const isocurves = meshed
    ? traceIsocurves(edges.joined.outlines[face], strokesOf(edges, faceBoundary(edges, face)), targets)
    : { positions: [], normals: [], segments: [] };
  return { mesh, border: borderOf(mesh, isocurves, edges, face), isocurves };
}

/** A point that the mesh lacks is put among those of the isocurves, which are numbered after the mesh's. */
function borderOf(mesh: FaceMesh, isocurves: Isocurves, edges: ShellEdges, face: number): number[] {
  const vertexOfNode = new Map<number, number>();
  mesh.nodes.forEach((node, vertex) => node >= 0 && vertexOfNode.set(edges.resolve(node), vertex));
  const addVertex = (node: number): number => {
    isocurves.normals.push(0, 0, 1);
    return mesh.nodes.length + isocurves.positions.push(...edges.nodePoints[node]) / 3 - 1;
  };
  const border: number[] = [];
  for (const { edge, use } of edges.ofFace[face]) {
    const { uses, collapsed } = edges.joined.edges[edge];
    if (collapsed) continue;
    const vertices = edges
      .samplesOf(edge)
      .nodes.map((node) => vertexOfNode.get(edges.resolve(node)) ?? addVertex(node));
    for (let i = 1; i < vertices.length; i++) {
      border.push(vertices[i - 1], vertices[i], uses[use].curve, uses.length === 1 ? 1 : 0);
    }
  }
  return border;
}
