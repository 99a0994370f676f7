import { DisjointSets } from '../math/disjoint-sets';
import { normalize } from '../math/vec3';
import type { IndexedTriangles } from '../mesh/weld';
import { areaVector, cornersOf } from './polygons';

/**
 * The triangles that line hollows deeper than `minDepth` and open only upwards, such as the inside of a hull with
 * thick planking. They stay dry until water comes over their edge. A level rises through the outward-facing mesh,
 * and a hollow is complete when it meets the outside.
 */
export function holdTriangles(mesh: IndexedTriangles, minDepth: number): Set<number> {
  const { positions, triangles } = mesh;
  const count = triangles.length / 3;
  const [lows, highs] = [new Float64Array(count), new Float64Array(count)];
  // The z of the normal of each vertex's flattest triangle, which at the bottom of a basin is its floor.
  const upward = new Float64Array(positions.length / 3);
  for (let t = 0; t < count; t++) {
    const corners = cornersOf(mesh, t);
    lows[t] = Math.min(corners[0][2], corners[1][2], corners[2][2]);
    highs[t] = Math.max(corners[0][2], corners[1][2], corners[2][2]);
    const facing = normalize(areaVector(corners))[2];
    for (const vertex of triangles.subarray(3 * t, 3 * t + 3)) {
      if (Math.abs(facing) > Math.abs(upward[vertex])) upward[vertex] = facing;
    }
  }

  const order = new Uint32Array(count).map((_, t) => t).sort((a, b) => highs[a] - highs[b] || lows[a] - lows[b]);
  const basins = new DisjointSets(upward.length);
  const lowest = new Uint32Array(upward.length).map((_, vertex) => vertex);
  const floorOf = (basin: number): number => positions[3 * lowest[basin] + 2];
  const found = new Set<number>();
  order.forEach((t, rank) => {
    for (let k = 1; k < 3; k++) {
      const [a, b] = [basins.find(triangles[3 * t]), basins.find(triangles[3 * t + k])];
      if (a === b) continue;
      const [deep, shallow] = floorOf(a) <= floorOf(b) ? [a, b] : [b, a];
      const isHold = upward[lowest[shallow]] > 0 && upward[lowest[deep]] <= 0 && lows[t] - floorOf(shallow) > minDepth;
      if (isHold) {
        for (const each of order.subarray(0, rank)) if (basins.find(triangles[3 * each]) === shallow) found.add(each);
      }
      basins.unite(a, b);
      lowest[Math.min(a, b)] = lowest[deep];
    }
  });
  return found;
}
