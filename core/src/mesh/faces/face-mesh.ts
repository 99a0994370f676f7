import { FRAME_VERTICES } from '../triangulation/triangulation';
import { isCollapsed } from './refine/doubled-edges';
import { BACKWARDS, NORMAL, POSITION, RECORD, U, type FaceTriangulation } from './face-triangulation';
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
export function takeFaceMesh(triangulation: FaceTriangulation, edges: ShellEdges, gussets: number[]): FaceMesh {
  const corners = cornersInside(triangulation, gussets);
  const { mesh, records } = triangulation;
  const numbers = new Array<number>(mesh.vertexCount).fill(-1);
  let count = 0;
  for (let i = 0; i < corners.length; i++) if (numbers[corners[i]] < 0) numbers[corners[i]] = count++;
  const { positions, normals, parameters, nodes, triangles } = allocateFaceMesh(count, corners.length);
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
    if (!Number.isFinite(positions[3 * out] + positions[3 * out + 1] + positions[3 * out + 2])) {
      throw new Error('its points are not all finite');
    }
    // A surface that has collapsed has no normal.
    if (!(normals[3 * out] ** 2 + normals[3 * out + 1] ** 2 + normals[3 * out + 2] ** 2 > 0.5))
      normals.set([0, 0, 1], 3 * out);
    parameters[2 * out] = records[at + U];
    parameters[2 * out + 1] = records[at + U + 1];
  }
  return { positions, normals, parameters, nodes, triangles };
}

/** In one buffer, because buffers are slow to make and most faces are small. */
export function allocateFaceMesh(vertices: number, corners: number): FaceMesh {
  const buffer = new ArrayBuffer(68 * vertices + 4 * corners);
  return {
    positions: new Float64Array(buffer, 0, 3 * vertices),
    normals: new Float64Array(buffer, 24 * vertices, 3 * vertices),
    parameters: new Float64Array(buffer, 48 * vertices, 2 * vertices),
    nodes: new Int32Array(buffer, 64 * vertices, vertices),
    triangles: new Uint32Array(buffer, 68 * vertices, corners),
  };
}

/** The same triangles, seen from the other side. */
export function turnedOver(mesh: FaceMesh): FaceMesh {
  return { ...mesh, normals: mesh.normals.map((value) => -value), triangles: mesh.triangles.slice().reverse() };
}

/** Each triangle at a pole gets a vertex of its own there, for the normal from its direction. */
function cornersInside(triangulation: FaceTriangulation, gussets: number[]): number[] {
  const { mesh, countsWindings } = triangulation;
  const corners: number[] = [];
  const reversed = triangulation.outline.face.reversed ?? false;
  const corner = (vertex: number, next: number, last: number): number =>
    mesh.isPole(vertex) ? poleCopy(triangulation, vertex, next, last) : vertex;
  const add = (a: number, b: number, c: number, backwards: boolean): void => {
    if (backwards === reversed) corners.push(corner(a, b, c), corner(b, c, a), corner(c, a, b));
    else corners.push(corner(a, b, c), corner(c, a, b), corner(b, c, a));
  };
  for (let first = 0; first < 3 * mesh.triangleCount; first += 3) {
    const winding = mesh.windings[first / 3];
    if (winding <= 0 || isCollapsed(triangulation, first)) continue;
    for (let copies = countsWindings ? winding % BACKWARDS : 1; copies > 0; copies--) {
      add(mesh.origins[first], mesh.origins[first + 1], mesh.origins[first + 2], countsWindings && winding > BACKWARDS);
    }
  }
  for (let i = 0; i < gussets.length; i += 3) {
    add(FRAME_VERTICES + gussets[i], FRAME_VERTICES + gussets[i + 1], FRAME_VERTICES + gussets[i + 2], false);
  }
  return corners;
}

function poleCopy(triangulation: FaceTriangulation, pole: number, next: number, last: number): number {
  const { mesh } = triangulation;
  const copy = triangulation.addBareVertex(mesh.x[pole], mesh.y[pole]);
  triangulation.nodes[copy] = triangulation.nodes[pole];
  triangulation.aimPole(copy, next, last);
  return copy;
}
