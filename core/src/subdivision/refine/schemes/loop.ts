import { previousCorner, previousVertex, vertexCount, type Region } from '../../topology/topology';
import { addCreasePull } from './crease';
import type { Level } from './rules';

export function refineLoop(level: Level, from: Float64Array, to: Float64Array, region: Region): void {
  writeEdgePoints(level, from, to, region.edges);
  for (let i = 0; i < region.vertices.length; i++) writeVertexPoint(level, from, to, region.vertices[i]);
}

function writeEdgePoints({ topology, blend }: Level, from: Float64Array, to: Float64Array, edges: Int32Array): void {
  const { edgeVertices, edgeCorners, cornerTwins } = topology;
  for (let i = 0; i < edges.length; i++) {
    const edge = edges[i];
    const corner = edgeCorners[edge];
    const a = 3 * edgeVertices[2 * edge];
    const b = 3 * edgeVertices[2 * edge + 1];
    const c = 3 * previousVertex(topology, corner);
    const d = cornerTwins[corner] < 0 ? c : 3 * previousVertex(topology, cornerTwins[corner]);
    const wing = (1 - blend.midpoint[edge]) / 8;
    const out = 3 * (vertexCount(topology) + edge);
    for (let axis = 0; axis < 3; axis++) {
      to[out + axis] = (0.5 - wing) * (from[a + axis] + from[b + axis]) + wing * (from[c + axis] + from[d + axis]);
    }
  }
}

const neighbourWeight = (valence: number): number =>
  valence === 6 ? 1 / 16 : (5 / 8 - (3 / 8 + Math.cos((2 * Math.PI) / valence) / 4) ** 2) / valence;

function writeVertexPoint(level: Level, from: Float64Array, to: Float64Array, vertex: number): void {
  const { topology, blend } = level;
  const p = 3 * vertex;
  let x = 0;
  let y = 0;
  let z = 0;
  let weight = 0;
  if (blend.smooth[vertex] !== 0) {
    const first = topology.vertexCorners[vertex];
    let corner = first;
    let valence = 0;
    do {
      const previous = previousCorner(topology, corner);
      const q = 3 * topology.cornerVertices[previous];
      x += from[q] - from[p];
      y += from[q + 1] - from[p + 1];
      z += from[q + 2] - from[p + 2];
      valence++;
      corner = topology.cornerTwins[previous];
    } while (corner !== first);
    weight = blend.smooth[vertex] * neighbourWeight(valence);
  }
  to[p] = from[p] + weight * x;
  to[p + 1] = from[p + 1] + weight * y;
  to[p + 2] = from[p + 2] + weight * z;
  if (blend.crease[vertex] !== 0) addCreasePull(level, from, to, vertex);
}
