import {
  edgeCount,
  faceSize,
  fanAt,
  nextCorner,
  nextVertex,
  sectorAt,
  turnLeft,
  vertexCount,
  type Region,
  type Topology,
} from '../../topology/topology';
import { splitTopology } from '../split';
import { writeFaceMeans } from './catmull-clark';
import { pullTowards } from './crease';
import type { Level } from './rules';

/*
 * Doo-Sabin is a dual scheme, but it runs here on the same quads as Catmull-Clark, so that each piece of
 * its surface lies over one face of the cage. After k + 1 splits each quad is a quarter of a Doo-Sabin
 * face of level k: the face points are that level's vertices, the edge points the middles of its edges
 * and the vertex points the centres of its faces. dual.ts reads the polygons off. On a sharp edge the
 * rules are those of a clamped quadratic B-spline, so the edge becomes Chaikin's curve.
 */

export function splitDooSabin({ topology, blend }: Level): Topology {
  const child = splitTopology(topology, blend, 4);
  const facePoints = vertexCount(topology) + edgeCount(topology);
  // With four sides the cosine weights equal the plain mean of the quarter.
  const takesCosines = (vertex: number): boolean => {
    if (topology.depth === 0) return vertex >= facePoints && faceSize(topology, vertex - facePoints) !== 4;
    if (vertex >= vertexCount(topology) || blend.smooth[vertex] === 0) return false;
    const { corners, closed } = sectorAt(topology, topology.vertexCorners[vertex]);
    return closed && corners.length !== 4;
  };
  child.cosineCentres = new Uint8Array(vertexCount(child)).map((_, vertex) => Number(takesCosines(vertex)));
  return child;
}

export function refineDooSabin(level: Level, from: Float64Array, to: Float64Array, region: Region): void {
  const { topology, blend } = level;
  const { edgeVertices, edgeCorners, cornerTwins, cornerFaces, cosineCentres } = topology;
  const edgePoints = vertexCount(topology);
  const facePoints = edgePoints + edgeCount(topology);
  const linear = topology.depth === 0;
  writeFaceMeans(topology, from, to, region.faces);
  for (const vertex of region.vertices) if (cosineCentres?.[vertex]) writeCosineRing(topology, from, to, vertex);
  for (const edge of region.edges) {
    const corner = edgeCorners[edge];
    const straight = linear || blend.midpoint[edge] > 0 || cornerTwins[corner] < 0;
    const source = straight ? from : to;
    const a = straight ? edgeVertices[2 * edge] : facePoints + cornerFaces[corner];
    const b = straight ? edgeVertices[2 * edge + 1] : facePoints + cornerFaces[cornerTwins[corner]];
    for (let axis = 0; axis < 3; axis++) {
      to[3 * (edgePoints + edge) + axis] = (source[3 * a + axis] + source[3 * b + axis]) / 2;
    }
  }
  for (const vertex of region.vertices) {
    for (let axis = 0; axis < 3; axis++) to[3 * vertex + axis] = from[3 * vertex + axis];
    if (linear) continue;
    if (blend.smooth[vertex] > 0) writeCentre(topology, to, vertex);
    if (blend.crease[vertex] === 0) continue;
    const a = edgeVertices[blend.creaseEnds[2 * vertex] ^ 1];
    const b = edgeVertices[blend.creaseEnds[2 * vertex + 1] ^ 1];
    pullTowards(from, to, vertex, a, b, 1 / 4);
  }
}

function writeCentre(topology: Topology, to: Float64Array, vertex: number): void {
  const facePoints = vertexCount(topology) + edgeCount(topology);
  const first = topology.vertexCorners[vertex];
  let [x, y, z, count] = [0, 0, 0, 0];
  for (let corner = first; corner >= 0 && (count === 0 || corner !== first); corner = turnLeft(topology, corner)) {
    const f = 3 * (facePoints + topology.cornerFaces[corner]);
    x += to[f];
    y += to[f + 1];
    z += to[f + 2];
    count++;
  }
  to[3 * vertex] = x / count;
  to[3 * vertex + 1] = y / count;
  to[3 * vertex + 2] = z / count;
}

/** The weights δ/4 + (3 + 2 cos(2πi/K)) / 4K, summed through the polygon's first Fourier mode in O(K). */
function writeCosineRing(topology: Topology, from: Float64Array, to: Float64Array, centre: number): void {
  const facePoints = vertexCount(topology) + edgeCount(topology);
  const { corners } = fanAt(topology, topology.vertexCorners[centre]);
  const size = corners.length;
  const polygon = corners.map((corner) => nextVertex(topology, nextCorner(topology, corner)));
  const cosines = corners.map((_, i) => Math.cos((2 * Math.PI * i) / size));
  const sines = corners.map((_, i) => Math.sin((2 * Math.PI * i) / size));
  for (let axis = 0; axis < 3; axis++) {
    const middle = from[3 * centre + axis];
    let cosineSum = 0;
    let sineSum = 0;
    for (let i = 0; i < size; i++) {
      cosineSum += cosines[i] * (from[3 * polygon[i] + axis] - middle);
      sineSum += sines[i] * (from[3 * polygon[i] + axis] - middle);
    }
    for (let i = 0; i < size; i++) {
      const wave = (cosines[i] * cosineSum + sines[i] * sineSum) / (2 * size);
      const face = topology.cornerFaces[corners[i]];
      to[3 * (facePoints + face) + axis] = middle + (from[3 * polygon[i] + axis] - middle) / 4 + wave;
    }
  }
}
