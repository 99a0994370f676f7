import { DisjointSets } from '../../math/disjoint-sets';
import { pointAt } from '../../math/vec3';
import { nextEdge } from '../triangulation/triangulation';
import type { TriangleMesh } from '../types';
import { nodePair } from './edges/shell-edges';

/** Where several fans of triangles meet in one vertex, each gets its own, at the same point. */
export function separateFans(mesh: TriangleMesh): TriangleMesh {
  const { positions, triangles } = mesh;
  const fans = new DisjointSets(triangles.length);
  const unpaired = new Map<number, number>();
  for (let edge = 0; edge < triangles.length; edge++) {
    const key = nodePair(triangles[edge], triangles[nextEdge(edge)]);
    const twin = unpaired.get(key);
    if (twin === undefined) {
      unpaired.set(key, edge);
      continue;
    }
    unpaired.delete(key);
    const opposed = triangles[twin] !== triangles[edge];
    fans.unite(edge, opposed ? nextEdge(twin) : twin);
    fans.unite(nextEdge(edge), opposed ? twin : nextEdge(twin));
  }
  const points = [...positions];
  const isTaken = new Uint8Array(positions.length / 3);
  const parted = new Uint32Array(triangles.length);
  triangles.forEach((vertex, corner) => {
    const first = fans.find(corner);
    if (first < corner) parted[corner] = parted[first];
    else parted[corner] = isTaken[vertex] ? points.push(...pointAt(positions, vertex)) / 3 - 1 : vertex;
    isTaken[vertex] = 1;
  });
  return { ...mesh, positions: Float64Array.from(points), triangles: parted };
}
