import { faceBoundary, strokesOf } from '../../faces/boundary/face-boundary';
import type { FaceMesh } from '../../faces/face-mesh';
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

export function drawFace(mesh: FaceMesh, edges: ShellEdges, face: number, targets: Targets): FaceDrawing {
  const isocurves = traceIsocurves(edges.joined.outlines[face], strokesOf(edges, faceBoundary(edges, face)), targets);
  return { mesh, border: borderOf(mesh, edges, face), isocurves };
}

function borderOf(mesh: FaceMesh, edges: ShellEdges, face: number): number[] {
  const vertexOfNode = new Map<number, number>();
  mesh.nodes.forEach((node, vertex) => node >= 0 && vertexOfNode.set(edges.resolve(node), vertex));
  const border: number[] = [];
  for (const { edge, use } of edges.ofFace[face]) {
    const { uses, collapsed } = edges.joined.edges[edge];
    if (collapsed) continue;
    const vertices = edges.samplesOf(edge).nodes.map((node) => vertexOfNode.get(edges.resolve(node)));
    vertices.forEach((to, i) => {
      const from = vertices[i - 1];
      if (from !== undefined && to !== undefined) border.push(from, to, uses[use].curve, uses.length === 1 ? 1 : 0);
    });
  }
  return border;
}
