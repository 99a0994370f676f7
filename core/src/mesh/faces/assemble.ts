import { DisjointSets } from '../../math/disjoint-sets';
import { nextEdge, triangleOf } from '../triangulation/triangulation';
import type { TriangleMesh } from '../types';
import { repeatsEdge, separateEdges } from './separate-edges';
import type { FaceMesh } from './face-mesh';
import type { ShellEdges } from './edges/shell-edges';

/** Puts the meshes of a shell's faces together. Vertices are welded by node, never by distance. */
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
    triangleFaces.fill(face, corner / 3, (corner + mesh.triangles.length) / 3);
    for (let i = 0; i < mesh.triangles.length; i++, corner++) {
      normalIndices[corner] = base + mesh.triangles[i];
      triangles[corner] = positionOf[base + mesh.triangles[i]];
    }
    base += mesh.nodes.length;
  });
  const whole = {
    positions: positions.slice(0, 3 * positionCount),
    triangles,
    normals,
    normalIndices,
    triangleFaces,
  };
  const mesh = withoutPinches(whole);
  return mesh !== whole || repeatsEdge(mesh, positionOfNode) ? separateEdges(mesh) : mesh;
}

/** Where loops or a surface touch themselves, an edge may have no length. Its ends become one, and its triangles go. */
function withoutPinches(mesh: TriangleMesh): TriangleMesh {
  const { positions, triangles, normalIndices, triangleFaces } = mesh;
  let merged: DisjointSets | undefined;
  for (let corner = 0; corner < triangles.length; corner++) {
    const a = 3 * triangles[corner];
    const b = 3 * triangles[nextEdge(corner)];
    if (positions[a] !== positions[b] || positions[a + 1] !== positions[b + 1] || positions[a + 2] !== positions[b + 2])
      continue;
    (merged ??= new DisjointSets(positions.length / 3)).unite(a / 3, b / 3);
  }
  if (!merged) return mesh;
  const welded = triangles.map((vertex) => merged.find(vertex));
  const isKept = (triangle: number): boolean =>
    [0, 1, 2].every((k) => welded[3 * triangle + k] !== welded[nextEdge(3 * triangle + k)]);
  return {
    ...mesh,
    triangles: welded.filter((_, corner) => isKept(triangleOf(corner))),
    normalIndices: normalIndices.filter((_, corner) => isKept(triangleOf(corner))),
    triangleFaces: triangleFaces.filter((_, triangle) => isKept(triangle)),
  };
}
