import { groupByKey } from './groups';
import { createTopology, facesOfCorners, findVertexCorners, nextVertex, type Topology } from './topology';

export interface Connection {
  /** Nothing in it is sharp yet. */
  topology: Topology;
  /** How many half-edges each edge has. */
  edgeUses: Int32Array;
  /** The half-edge of each edge that was met last. */
  lastCorners: Int32Array;
}

/** Finds the edges of polygons, in time linear in their corners whatever the valence. */
export function connect(faceStarts: Int32Array, cornerVertices: Int32Array, vertexCount: number): Connection {
  const size = cornerVertices.length;
  const draft = createTopology({
    faceStarts,
    cornerFaces: facesOfCorners(faceStarts),
    cornerVertices,
    cornerEdges: new Int32Array(size),
    cornerTwins: new Int32Array(size).fill(-1),
    edgeVertices: new Int32Array(2 * size),
    edgeCorners: new Int32Array(size),
    vertexCorners: new Int32Array(vertexCount),
    edgeSharpness: new Float32Array(0),
    vertexSharpness: new Float32Array(vertexCount),
    depth: 0,
  });
  const { cornerEdges, cornerFaces, cornerTwins, edgeVertices, edgeCorners } = draft;
  const lower = cornerVertices.map((vertex, corner) => Math.min(vertex, nextVertex(draft, corner)));
  const edgeUses = new Int32Array(size);
  const lastCorners = new Int32Array(size);
  const latestEdgeTo = new Int32Array(vertexCount).fill(-1);
  let edges = 0;
  for (const corner of groupByKey(lower, vertexCount).members) {
    const low = lower[corner];
    const high = cornerVertices[corner] + nextVertex(draft, corner) - low;
    let edge = latestEdgeTo[high];
    if (edge < 0 || edgeVertices[2 * edge] !== low) {
      edge = latestEdgeTo[high] = edges++;
      edgeVertices[2 * edge] = low;
      edgeVertices[2 * edge + 1] = high;
      edgeCorners[edge] = corner;
    }
    cornerEdges[corner] = edge;
    lastCorners[edge] = corner;
    edgeUses[edge]++;
  }
  for (let edge = 0; edge < edges; edge++) {
    const first = edgeCorners[edge];
    const last = lastCorners[edge];
    const opposed = cornerVertices[first] !== cornerVertices[last];
    if (edgeUses[edge] !== 2 || !opposed || cornerFaces[first] === cornerFaces[last]) continue;
    cornerTwins[first] = last;
    cornerTwins[last] = first;
  }
  const topology = createTopology({
    ...draft,
    edgeVertices: edgeVertices.slice(0, 2 * edges),
    edgeCorners: edgeCorners.slice(0, edges),
    edgeSharpness: new Float32Array(edges),
  });
  findVertexCorners(topology);
  return { topology, edgeUses: edgeUses.subarray(0, edges), lastCorners };
}
