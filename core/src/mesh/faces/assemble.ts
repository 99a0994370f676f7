import type { TriangleMesh } from '../types';
import type { FaceMesh } from './face-mesh';
import type { ShellEdges } from './shell-edges';

/** Welds by node, never by distance. */
export function assemble(meshes: (FaceMesh | undefined)[], edges: ShellEdges): TriangleMesh {
  const vertexCount = meshes.reduce((sum, mesh) => sum + (mesh?.nodes.length ?? 0), 0);
  const cornerCount = meshes.reduce((sum, mesh) => sum + (mesh?.triangles.length ?? 0), 0);
  const positions = new Float64Array(3 * vertexCount);
  const normals = new Float64Array(3 * vertexCount);
  const triangles = new Uint32Array(cornerCount);
  const normalIndices = new Uint32Array(cornerCount);
  const triangleFaces = new Uint32Array(cornerCount / 3);
  const positionOfNode = new Int32Array(edges.nodePoints.length).fill(-1);
  const positionOf = new Uint32Array(vertexCount);
  let positionCount = 0;
  let base = 0;
  let corner = 0;
  meshes.forEach((mesh, face) => {
    if (!mesh) return;
    for (let vertex = 0; vertex < mesh.nodes.length; vertex++) {
      const node = mesh.nodes[vertex] < 0 ? -1 : edges.resolve(mesh.nodes[vertex]);
      if (node >= 0 && positionOfNode[node] >= 0) {
        positionOf[base + vertex] = positionOfNode[node];
        continue;
      }
      if (node >= 0) positionOfNode[node] = positionCount;
      for (let k = 0; k < 3; k++) positions[3 * positionCount + k] = mesh.positions[3 * vertex + k];
      positionOf[base + vertex] = positionCount++;
    }
    normals.set(mesh.normals, 3 * base);
    for (let i = 0; i < mesh.triangles.length; i += 3) {
      for (let k = 0; k < 3; k++) {
        normalIndices[corner + k] = base + mesh.triangles[i + k];
        triangles[corner + k] = positionOf[base + mesh.triangles[i + k]];
      }
      const a = triangles[corner];
      const b = triangles[corner + 1];
      const c = triangles[corner + 2];
      if (a === b || b === c || c === a) continue;
      triangleFaces[corner / 3] = face;
      corner += 3;
    }
    base += mesh.nodes.length;
  });
  const trimmed = (values: Uint32Array, length: number): Uint32Array =>
    length < values.length ? values.slice(0, length) : values;
  return {
    positions: positions.slice(0, 3 * positionCount),
    triangles: trimmed(triangles, corner),
    normals,
    normalIndices: trimmed(normalIndices, corner),
    triangleFaces: trimmed(triangleFaces, corner / 3),
  };
}
