import { countBelow } from '../../../math/sorted';
import type { FaceOutline } from '../../../shell/join/face-outline';
import type { FaceMesh } from '../../faces/face-mesh';
import type { ShellEdges } from '../../faces/shell-edges';

/** A face's mesh with the lines that are drawn on it. */
export interface FaceDrawing {
  mesh: FaceMesh;
  /** For each segment of the boundary: two vertices, the index of the boundary curve, and 1 if it is open. */
  border: number[];
  /** For each end of each segment of an isocurve: the two vertices that it lies between, and how far along. */
  isocurves: number[];
}

const MOST_ISOCURVES = 8;

export function drawFace(mesh: FaceMesh, edges: ShellEdges, face: number): FaceDrawing {
  const outline = edges.joined.outlines[face];
  const isocurves: number[] = [];
  for (const axis of [0, 1] as const) sliceTriangles(mesh, axis, isocurveLevels(outline, axis), isocurves);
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

/** The knots inside the face, thinned out if there are many; the middle if there are none. */
function isocurveLevels({ compiled, rect }: FaceOutline, axis: 0 | 1): number[] {
  const [low, high] = [rect[axis], rect[axis + 2]];
  const margin = 0.01 * (high - low);
  const { breaks } = axis === 0 ? compiled.basisU : compiled.basisV;
  const knots = breaks.filter((knot) => knot > low + margin && knot < high - margin);
  const stride = Math.ceil(knots.length / MOST_ISOCURVES);
  return knots.length === 0 ? [(low + high) / 2] : knots.filter((_, i) => i % stride === stride >> 1);
}

/** Cutting the triangles, rather than sampling the surface, keeps the lines on the mesh and inside the trims. */
function sliceTriangles({ triangles, parameters }: FaceMesh, axis: 0 | 1, levels: number[], ends: number[]): void {
  const bands = new Uint8Array(parameters.length / 2).map((_, vertex) =>
    countBelow(levels, parameters[2 * vertex + axis]),
  );
  for (let first = 0; first < triangles.length; first += 3) {
    const lowest = Math.min(bands[triangles[first]], bands[triangles[first + 1]], bands[triangles[first + 2]]);
    const highest = Math.max(bands[triangles[first]], bands[triangles[first + 1]], bands[triangles[first + 2]]);
    for (let level = lowest; level < highest; level++) {
      for (let k = 0; k < 3; k++) {
        const from = triangles[first + k];
        const to = triangles[first + ((k + 1) % 3)];
        if (bands[from] > level === bands[to] > level) continue;
        const start = parameters[2 * from + axis];
        ends.push(from, to, (levels[level] - start) / (parameters[2 * to + axis] - start));
      }
    }
  }
}
