import { nextEdge } from '../triangulation/triangulation';
import { isCollapsed } from './refine/doubled-edges';
import { NORMAL, POSITION, RECORD, U, type FaceTriangulation } from './face-triangulation';
import type { ShellEdges } from './edges/shell-edges';

/** The triangles of one face, anticlockwise as seen from its front. A vertex has one normal, so kinks repeat vertices. */
export interface FaceMesh {
  positions: Float64Array;
  normals: Float64Array;
  /** Packed (u, v). */
  parameters: Float64Array;
  /** Per vertex: the node that it shares with others, or -1. */
  nodes: Int32Array;
  triangles: Uint32Array;
}

/** Copies the triangles inside the face out of the triangulation, which is then free for the next. */
export function takeFaceMesh(triangulation: FaceTriangulation, edges: ShellEdges): FaceMesh {
  const corners = cornersInside(triangulation);
  const { mesh, records } = triangulation;
  const numbers = new Array<number>(mesh.vertexCount).fill(-1);
  let count = 0;
  for (let i = 0; i < corners.length; i++) if (numbers[corners[i]] < 0) numbers[corners[i]] = count++;
  const { positions, normals, parameters, nodes, triangles } = allocate(count, corners.length);
  for (let i = 0; i < corners.length; i++) triangles[i] = numbers[corners[i]];
  const sign = triangulation.outline.face.reversed ? -1 : 1;
  for (let vertex = 0; vertex < numbers.length; vertex++) {
    const out = numbers[vertex];
    if (out < 0) continue;
    const at = vertex * RECORD;
    const node = (nodes[out] = triangulation.nodes[vertex]);
    for (let k = 0; k < 3; k++) {
      positions[3 * out + k] = node < 0 ? records[at + POSITION + k] : edges.nodePoints[node][k];
      normals[3 * out + k] = sign * records[at + NORMAL + k];
    }
    parameters[2 * out] = records[at + U];
    parameters[2 * out + 1] = records[at + U + 1];
  }
  return { positions, normals, parameters, nodes, triangles };
}

/** In one buffer, because buffers are slow to make and most faces are small. */
function allocate(vertices: number, corners: number): FaceMesh {
  const buffer = new ArrayBuffer(68 * vertices + 4 * corners);
  return {
    positions: new Float64Array(buffer, 0, 3 * vertices),
    normals: new Float64Array(buffer, 24 * vertices, 3 * vertices),
    parameters: new Float64Array(buffer, 48 * vertices, 2 * vertices),
    nodes: new Int32Array(buffer, 64 * vertices, vertices),
    triangles: new Uint32Array(buffer, 68 * vertices, corners),
  };
}

/** Each triangle at a pole gets a vertex of its own there, for the normal from its direction. */
function cornersInside(triangulation: FaceTriangulation): number[] {
  const { mesh } = triangulation;
  const corners: number[] = [];
  const turn = triangulation.outline.face.reversed ? 2 : 1;
  for (let first = 0; first < 3 * mesh.triangleCount; first += 3) {
    if (mesh.windings[first / 3] <= 0 || isCollapsed(triangulation, first)) continue;
    for (let k = 0; k < 3; k++) {
      const edge = first + ((k * turn) % 3);
      const vertex = mesh.origins[edge];
      corners.push(mesh.isPole(vertex) ? poleCopy(triangulation, edge) : vertex);
    }
  }
  return corners;
}

function poleCopy(triangulation: FaceTriangulation, edge: number): number {
  const { mesh } = triangulation;
  const pole = mesh.origins[edge];
  const copy = triangulation.addBareVertex(mesh.x[pole], mesh.y[pole]);
  triangulation.nodes[copy] = triangulation.nodes[pole];
  triangulation.aimPole(copy, mesh.origins[nextEdge(edge)], mesh.origins[nextEdge(nextEdge(edge))]);
  return copy;
}
