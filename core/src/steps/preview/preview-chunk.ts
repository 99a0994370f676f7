import { boxCenter, boxOfPoints } from '../../math/box';
import type { DisplayChunk } from '../../mesh/display/types';
import { nextEdge } from '../../mesh/triangulation/triangulation';
import { cornersAround, normalsAgree, twinsOf } from './connectivity';
import type { PreviewMesh } from './preview-mesh';

/** Corners whose normals are within about 2 degrees share a vertex. */
const SAME_NORMAL = 0.9994;
/** An edge is drawn where the normals differ by about 20 degrees at both its ends. */
const SHARP = 0.94;

/** For drawing only: its faces and edges have no numbers. */
export function previewChunk(mesh: PreviewMesh): DisplayChunk {
  const origin = boxCenter(boxOfPoints(mesh.positions));
  const { first, next } = cornersAround(mesh);
  const triangles = new Uint32Array(mesh.triangles.length);
  /** For each vertex of the chunk, a corner that has its place and normal. */
  const corners: number[] = [];
  for (const start of first) {
    const own = corners.length;
    for (let corner = start; corner >= 0; corner = next[corner]) {
      let vertex = own;
      while (vertex < corners.length && !(normalsAgree(mesh, corners[vertex], corner) > SAME_NORMAL)) vertex++;
      if (vertex === corners.length) corners.push(corner);
      triangles[corner] = vertex;
    }
  }
  const [positions, normals] = [new Float32Array(3 * corners.length), new Float32Array(3 * corners.length)];
  corners.forEach((corner, vertex) => {
    for (let axis = 0; axis < 3; axis++) {
      positions[3 * vertex + axis] = mesh.positions[3 * mesh.triangles[corner] + axis] - origin[axis];
      normals[3 * vertex + axis] = mesh.normals[3 * corner + axis];
    }
  });
  const edges: number[] = [];
  twinsOf(mesh).forEach((twin, corner) => {
    const end = nextEdge(corner);
    const isSharp =
      twin > corner && normalsAgree(mesh, corner, nextEdge(twin)) < SHARP && normalsAgree(mesh, end, twin) < SHARP;
    if (twin < 0 || isSharp) edges.push(triangles[corner], triangles[end]);
  });
  return {
    key: 0,
    origin,
    positions,
    normals,
    triangles,
    triangleFaces: new Uint32Array(mesh.faces.length),
    edges: new Uint32Array(edges),
    edgeKeys: new Uint32Array(edges.length),
    openEdges: new Uint8Array(edges.length / 2),
  };
}
