import { sectorPull } from '../../topology/sector-weights';
import { edgeCount, faceSize, previousCorner, vertexCount, type Region, type Topology } from '../../topology/topology';
import { addCreasePull } from './crease';
import type { Level } from './rules';

/** OpenSubdiv's weight for the face point of a triangle under its `smooth` triangle rule. */
const SMOOTH_TRIANGLE_WEIGHT = 0.47;

export function refineCatmullClark(
  level: Level,
  from: Float64Array,
  to: Float64Array,
  region: Region,
  smoothTriangles: boolean,
): void {
  writeFaceMeans(level.topology, from, to, region.faces);
  writeEdgePoints(level, from, to, region.edges, smoothTriangles);
  addSectorPulls(level, from, to, region.edges);
  writeVertexPoints(level, from, to, region.vertices);
}

export function writeFaceMeans(topology: Topology, from: Float64Array, to: Float64Array, faces: Int32Array): void {
  const { faceStarts, cornerVertices } = topology;
  const facePoints = vertexCount(topology) + edgeCount(topology);
  for (let i = 0; i < faces.length; i++) {
    const face = faces[i];
    const start = faceStarts[face];
    const end = faceStarts[face + 1];
    let x = 0;
    let y = 0;
    let z = 0;
    for (let corner = start; corner < end; corner++) {
      const p = 3 * cornerVertices[corner];
      x += from[p];
      y += from[p + 1];
      z += from[p + 2];
    }
    const out = 3 * (facePoints + face);
    const weight = 1 / (end - start);
    to[out] = x * weight;
    to[out + 1] = y * weight;
    to[out + 2] = z * weight;
  }
}

function writeEdgePoints(
  { topology, blend }: Level,
  from: Float64Array,
  to: Float64Array,
  edges: Int32Array,
  smoothTriangles: boolean,
): void {
  const { edgeVertices, edgeCorners, cornerTwins, cornerFaces } = topology;
  const edgePoints = vertexCount(topology);
  const facePoints = edgePoints + edgeCount(topology);
  const weightOf = (face: number): number => (faceSize(topology, face) === 3 ? SMOOTH_TRIANGLE_WEIGHT : 0.25);
  for (let i = 0; i < edges.length; i++) {
    const edge = edges[i];
    const corner = edgeCorners[edge];
    const left = cornerFaces[corner];
    const right = cornerTwins[corner] < 0 ? left : cornerFaces[cornerTwins[corner]];
    const faceWeight = (1 - blend.midpoint[edge]) * (smoothTriangles ? (weightOf(left) + weightOf(right)) / 2 : 0.25);
    const endWeight = 0.5 - faceWeight;
    const a = 3 * edgeVertices[2 * edge];
    const b = 3 * edgeVertices[2 * edge + 1];
    const f = 3 * (facePoints + left);
    const g = 3 * (facePoints + right);
    const out = 3 * (edgePoints + edge);
    to[out] = endWeight * (from[a] + from[b]) + faceWeight * (to[f] + to[g]);
    to[out + 1] = endWeight * (from[a + 1] + from[b + 1]) + faceWeight * (to[f + 1] + to[g + 1]);
    to[out + 2] = endWeight * (from[a + 2] + from[b + 2]) + faceWeight * (to[f + 2] + to[g + 2]);
  }
}

function addSectorPulls({ topology, blend }: Level, from: Float64Array, to: Float64Array, edges: Int32Array): void {
  const { edgeVertices, sectorWeights } = topology;
  if (!sectorWeights) return;
  for (const edge of edges) {
    const pull = (1 - blend.midpoint[edge]) * sectorPull(sectorWeights, edge);
    if (pull === 0) continue;
    const [a, b, out] = [edgeVertices[2 * edge], edgeVertices[2 * edge + 1], vertexCount(topology) + edge];
    for (let axis = 0; axis < 3; axis++) to[3 * out + axis] += pull * (from[3 * a + axis] - from[3 * b + axis]);
  }
}

function writeVertexPoints(level: Level, from: Float64Array, to: Float64Array, vertices: Int32Array): void {
  const { topology, blend } = level;
  const { vertexCorners, cornerTwins, cornerFaces, cornerVertices } = topology;
  const facePoints = vertexCount(topology) + edgeCount(topology);
  for (let i = 0; i < vertices.length; i++) {
    const vertex = vertices[i];
    let x = 0;
    let y = 0;
    let z = 0;
    let valence = 0;
    let weight = 0;
    if (blend.smooth[vertex] !== 0) {
      let corner = vertexCorners[vertex];
      do {
        const previous = previousCorner(topology, corner);
        const p = 3 * cornerVertices[previous];
        const f = 3 * (facePoints + cornerFaces[corner]);
        x += from[p] + to[f];
        y += from[p + 1] + to[f + 1];
        z += from[p + 2] + to[f + 2];
        valence++;
        corner = cornerTwins[previous];
      } while (corner !== vertexCorners[vertex]);
      weight = blend.smooth[vertex] / (valence * valence);
    }
    const own = 1 - 2 * valence * weight;
    const p = 3 * vertex;
    to[p] = own * from[p] + weight * x;
    to[p + 1] = own * from[p + 1] + weight * y;
    to[p + 2] = own * from[p + 2] + weight * z;
    if (blend.crease[vertex] !== 0) addCreasePull(level, from, to, vertex);
  }
}
