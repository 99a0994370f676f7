import { hasSectorEffect } from '../topology/sector-weights';
import { hasTapers } from '../topology/tapers';
import {
  createTopology,
  edgeCount,
  faceCount,
  faceSize,
  facesOfCorners,
  findVertexCorners,
  nextCorner,
  nextVertex,
  previousCorner,
  startEnd,
  turnLeft,
  turnRight,
  vertexCount,
  type Topology,
} from '../topology/topology';

/**
 * A face and the rings of faces around it, written down in an order that depends only on how they
 * connect, so that equal neighbourhoods get equal codes. The face comes first and keeps its corners' order.
 *
 * The code: depth, then the counts of faces, vertices, edges, sector weights and tapered ends; for each face its size and, for each of
 * its corners, the vertex and twice the edge (plus 1 if it has a twin); then the sharpness of each edge,
 * and the sharpness and cosine mark of each vertex. What cannot reach the face is written as 0.
 * If Rhino's rule reaches it, the sector weights at the start and end of each edge's first half-edge follow, and then,
 * if an edge tapers, the sharpness at those ends.
 */
export interface Neighbourhood {
  code: number[];
  /** The numbers that its vertices have in the whole. */
  vertices: number[];
}

const HEADER = 6;

/** Reads neighbourhoods out of one topology. */
export class NeighbourhoodReader {
  private stamp = 0;
  private readonly faceStamps: Int32Array;
  private readonly cornerStamps: Int32Array;
  private readonly innerStamps: Int32Array;
  private readonly vertexNumbers: Int32Array;
  private readonly edgeNumbers: Int32Array;

  constructor(
    private readonly topology: Topology,
    private readonly rings: number,
    private readonly depth: number,
  ) {
    this.faceStamps = new Int32Array(faceCount(topology));
    this.cornerStamps = new Int32Array(topology.cornerVertices.length);
    this.innerStamps = new Int32Array(vertexCount(topology));
    this.vertexNumbers = new Int32Array(vertexCount(topology)).fill(-1);
    this.edgeNumbers = new Int32Array(edgeCount(topology)).fill(-1);
  }

  read(face: number): Neighbourhood {
    const { topology, vertexNumbers, edgeNumbers, innerStamps } = this;
    const { cornerVertices, cornerEdges, cornerTwins, cornerFaces, edgeVertices, sectorWeights, endSharpness } =
      topology;
    const entries = this.gatherFaces(face);
    const code = [this.depth, entries.length, 0, 0, 0, 0];
    const vertices: number[] = [];
    const edges: number[] = [];
    const weights: number[] = [];
    const ends: number[] = [];
    for (const entry of entries) {
      code.push(faceSize(topology, cornerFaces[entry]));
      let corner = entry;
      do {
        const vertex = cornerVertices[corner];
        const edge = cornerEdges[corner];
        if (vertexNumbers[vertex] < 0) vertexNumbers[vertex] = vertices.push(vertex) - 1;
        if (edgeNumbers[edge] < 0) {
          edgeNumbers[edge] = edges.push(edge) - 1;
          if (sectorWeights) weights.push(...this.atEnds(corner, sectorWeights));
          if (endSharpness) ends.push(...this.atEnds(corner, endSharpness));
        }
        const twin = cornerTwins[corner];
        const paired = twin >= 0 && this.faceStamps[cornerFaces[twin]] === this.stamp;
        code.push(vertexNumbers[vertex], 2 * edgeNumbers[edge] + Number(paired));
        corner = nextCorner(topology, corner);
      } while (corner !== entry);
    }
    code[2] = vertices.length;
    code[3] = edges.length;
    for (const edge of edges) {
      const inner =
        innerStamps[edgeVertices[2 * edge]] === this.stamp || innerStamps[edgeVertices[2 * edge + 1]] === this.stamp;
      code.push(inner ? topology.edgeSharpness[edge] : 0);
      edgeNumbers[edge] = -1;
    }
    for (const vertex of vertices) {
      const inner = innerStamps[vertex] === this.stamp;
      code.push(inner ? topology.vertexSharpness[vertex] : 0, inner ? (topology.cosineCentres?.[vertex] ?? 0) : 0);
      vertexNumbers[vertex] = -1;
    }
    if (hasSectorEffect(weights)) code[4] = weights.length;
    for (let i = 0; i < code[4]; i++) code.push(weights[i]);
    if (hasTapers(ends)) code[5] = ends.length;
    for (let i = 0; i < code[5]; i++) code.push(ends[i]);
    return { code, vertices };
  }

  private atEnds(corner: number, values: ArrayLike<number>): number[] {
    const start = startEnd(this.topology, corner);
    const ends = [start, start ^ 1];
    const inner = ends.some((end) => this.innerStamps[this.topology.edgeVertices[end]] === this.stamp);
    return ends.map((end) => (inner ? values[end] : 0));
  }

  /** Each face by the corner at which it was reached. Marks the vertices that have their whole fan as inner. */
  private gatherFaces(face: number): number[] {
    const { topology, faceStamps, cornerStamps } = this;
    const stamp = ++this.stamp;
    const entries = [topology.faceStarts[face]];
    faceStamps[face] = stamp;
    const visit = (corner: number): void => {
      cornerStamps[corner] = stamp;
      if (faceStamps[topology.cornerFaces[corner]] !== stamp) entries.push(corner);
      faceStamps[topology.cornerFaces[corner]] = stamp;
    };
    for (let ring = 0, done = 0; ring < this.rings; ring++) {
      for (const end = entries.length; done < end; done++) {
        let corner = entries[done];
        do {
          if (cornerStamps[corner] !== stamp) {
            this.innerStamps[topology.cornerVertices[corner]] = stamp;
            let at = corner;
            for (; at >= 0 && cornerStamps[at] !== stamp; at = turnLeft(topology, at)) visit(at);
            if (at < 0) for (at = turnRight(topology, corner); at >= 0; at = turnRight(topology, at)) visit(at);
          }
          corner = previousCorner(topology, corner);
        } while (corner !== entries[done]);
      }
    }
    return entries;
  }
}

export function decodeNeighbourhood(code: number[]): Topology {
  const [depth, faces, vertices, edges, weights, ends] = code;
  const corners = (code.length - HEADER - faces - edges - 2 * vertices - weights - ends) / 2;
  const faceStarts = new Int32Array(faces + 1);
  const cornerVertices = new Int32Array(corners);
  const cornerEdges = new Int32Array(corners);
  const cornerTwins = new Int32Array(corners).fill(-1);
  const edgeCorners = new Int32Array(edges).fill(-1);
  let at = HEADER;
  for (let face = 0, corner = 0; face < faces; face++) {
    faceStarts[face + 1] = corner + code[at++];
    for (; corner < faceStarts[face + 1]; corner++, at += 2) {
      const edge = code[at + 1] >> 1;
      cornerVertices[corner] = code[at];
      cornerEdges[corner] = edge;
      if (edgeCorners[edge] < 0) edgeCorners[edge] = corner;
      else if (code[at + 1] & 1) cornerTwins[(cornerTwins[corner] = edgeCorners[edge])] = corner;
    }
  }
  const topology = createTopology({
    faceStarts,
    cornerFaces: facesOfCorners(faceStarts),
    cornerVertices,
    cornerEdges,
    cornerTwins,
    edgeVertices: new Int32Array(2 * edges),
    edgeCorners,
    vertexCorners: new Int32Array(vertices),
    edgeSharpness: new Float32Array(edges).map((_, edge) => code[at + edge]),
    vertexSharpness: new Float32Array(vertices).map((_, vertex) => code[at + edges + 2 * vertex]),
    depth,
    cosineCentres: new Uint8Array(vertices).map((_, vertex) => code[at + edges + 2 * vertex + 1]),
    sectorWeights: weights > 0 ? Float64Array.from(code.slice(-weights - ends, code.length - ends)) : undefined,
    endSharpness: ends > 0 ? Float32Array.from(code.slice(-ends)) : undefined,
  });
  edgeCorners.forEach((corner, edge) => {
    topology.edgeVertices[2 * edge] = cornerVertices[corner];
    topology.edgeVertices[2 * edge + 1] = nextVertex(topology, corner);
  });
  findVertexCorners(topology);
  return topology;
}
