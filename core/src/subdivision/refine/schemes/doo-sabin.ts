import {
  edgeCount,
  faceCount,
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

export function splitDooSabin(level: Level): Topology {
  const child = splitTopology(level.topology, level.blend, 4);
  child.cosineCentres = new Uint8Array(vertexCount(child));
  for (const centre of cosineCentresAfter(level)) child.cosineCentres[centre] = 1;
  return child;
}

/** The child points in the middle of Doo-Sabin faces without four sides. With four, the cosine weights change nothing. */
export function cosineCentresAfter({ topology, blend }: Level): number[] {
  const centres = [];
  if (topology.depth === 0) {
    const facePoints = vertexCount(topology) + edgeCount(topology);
    for (let face = 0; face < faceCount(topology); face++) {
      if (faceSize(topology, face) !== 4) centres.push(facePoints + face);
    }
    return centres;
  }
  const valences = new Int32Array(vertexCount(topology));
  for (let corner = 0; corner < topology.cornerVertices.length; corner++) valences[topology.cornerVertices[corner]]++;
  for (let vertex = 0; vertex < valences.length; vertex++) {
    if (valences[vertex] === 4 || blend.smooth[vertex] === 0) continue;
    if (sectorAt(topology, topology.vertexCorners[vertex]).closed) centres.push(vertex);
  }
  return centres;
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
  let x = 0;
  let y = 0;
  let z = 0;
  let count = 0;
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

function writeCosineRing(topology: Topology, from: Float64Array, to: Float64Array, centre: number): void {
  const facePoints = vertexCount(topology) + edgeCount(topology);
  const { corners } = fanAt(topology, topology.vertexCorners[centre]);
  const polygon = corners.map((corner) => nextVertex(topology, nextCorner(topology, corner)));
  const targets = corners.map((corner) => facePoints + topology.cornerFaces[corner]);
  shrinkPolygon(from, centre, polygon, to, targets);
}

/** The weights δ/4 + (3 + 2 cos(2πi/K)) / 4K, summed through the polygon's first Fourier mode in O(K). */
export function shrinkPolygon(
  from: Float64Array,
  centre: number,
  polygon: number[],
  to: Float64Array,
  targets: number[],
): void {
  const size = polygon.length;
  const cosines = polygon.map((_, i) => Math.cos((2 * Math.PI * i) / size));
  const sines = polygon.map((_, i) => Math.sin((2 * Math.PI * i) / size));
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
      to[3 * targets[i] + axis] = middle + (from[3 * polygon[i] + axis] - middle) / 4 + wave;
    }
  }
}
