import { PERMANENT_SHARPNESS } from '../types';

/**
 * Polygons as a corner table. A corner also stands for the half-edge that leaves it, and `2 * edge + side`
 * names one end of an edge. Borders and edges that are not manifold have no twins and are permanently sharp.
 */
export interface Topology {
  /** Face f has the corners in [faceStarts[f], faceStarts[f + 1]). */
  faceStarts: Int32Array;
  cornerFaces: Int32Array;
  cornerVertices: Int32Array;
  cornerEdges: Int32Array;
  /** The half-edge that runs the other way, or -1. */
  cornerTwins: Int32Array;
  /** The vertex at each end. */
  edgeVertices: Int32Array;
  /** One half-edge of each edge. */
  edgeCorners: Int32Array;
  /** The first corner, going anticlockwise, of one fan of faces at each vertex; -1 if it is unused. */
  vertexCorners: Int32Array;
  edgeSharpness: Float32Array;
  vertexSharpness: Float32Array;
  /** How many splits lie between the cage and this. */
  depth: number;
  /** Doo-Sabin only: 1 at the centre of each of its faces that takes the cosine weights. */
  cosineCentres?: Uint8Array;
  /** Rhino's rule only, and only where it has an effect: one for each edge end. See `sector-weights.ts`. */
  sectorWeights?: Float64Array;
  /** Rhino's rule only, and only where an edge tapers: the sharpness at each edge end. `edgeSharpness` is their mean. */
  endSharpness?: Float32Array;
}

/** Every topology is made here, so that all share one layout and the hot loops are compiled once. */
export const createTopology = (parts: Topology): Topology => ({
  faceStarts: parts.faceStarts,
  cornerFaces: parts.cornerFaces,
  cornerVertices: parts.cornerVertices,
  cornerEdges: parts.cornerEdges,
  cornerTwins: parts.cornerTwins,
  edgeVertices: parts.edgeVertices,
  edgeCorners: parts.edgeCorners,
  vertexCorners: parts.vertexCorners,
  edgeSharpness: parts.edgeSharpness,
  vertexSharpness: parts.vertexSharpness,
  depth: parts.depth,
  cosineCentres: parts.cosineCentres,
  sectorWeights: parts.sectorWeights,
  endSharpness: parts.endSharpness,
});

/** The elements whose child points are to be computed. */
export interface Region {
  faces: Int32Array;
  edges: Int32Array;
  vertices: Int32Array;
}

export const faceCount = (topology: Topology): number => topology.faceStarts.length - 1;
export const edgeCount = (topology: Topology): number => topology.edgeCorners.length;
export const vertexCount = (topology: Topology): number => topology.vertexCorners.length;
export const faceSize = ({ faceStarts }: Topology, face: number): number => faceStarts[face + 1] - faceStarts[face];

export function nextCorner({ faceStarts, cornerFaces }: Topology, corner: number): number {
  const face = cornerFaces[corner];
  return corner + 1 === faceStarts[face + 1] ? faceStarts[face] : corner + 1;
}

export function previousCorner({ faceStarts, cornerFaces }: Topology, corner: number): number {
  const face = cornerFaces[corner];
  return corner === faceStarts[face] ? faceStarts[face + 1] - 1 : corner - 1;
}

export const nextVertex = (topology: Topology, corner: number): number =>
  topology.cornerVertices[nextCorner(topology, corner)];

export const previousVertex = (topology: Topology, corner: number): number =>
  topology.cornerVertices[previousCorner(topology, corner)];

/** The next corner anticlockwise about the same vertex, or -1. */
export const turnLeft = (topology: Topology, corner: number): number =>
  topology.cornerTwins[previousCorner(topology, corner)];

export function turnRight(topology: Topology, corner: number): number {
  const twin = topology.cornerTwins[corner];
  return twin < 0 ? -1 : nextCorner(topology, twin);
}

/** The end of its edge at which a half-edge starts. */
export function startEnd({ cornerEdges, cornerVertices, edgeVertices }: Topology, corner: number): number {
  const end = 2 * cornerEdges[corner];
  return edgeVertices[end] === cornerVertices[corner] ? end : end + 1;
}

export const sharpnessAt = ({ endSharpness, edgeSharpness }: Topology, end: number): number =>
  endSharpness ? endSharpness[end] : edgeSharpness[end >> 1];

export const isPermanent = (topology: Topology, corner: number): boolean =>
  topology.edgeSharpness[topology.cornerEdges[corner]] >= PERMANENT_SHARPNESS;

/** Corners about one vertex, anticlockwise. */
export interface Fan {
  corners: number[];
  /** It goes all the way round, and then starts at the corner asked for. */
  closed: boolean;
}

/** The fan that holds a corner, up to borders. */
export const fanAt = (topology: Topology, corner: number): Fan => walkFan(topology, corner, Infinity);

/** The part of that fan between permanently sharp edges. */
export const sectorAt = (topology: Topology, corner: number): Fan => walkFan(topology, corner, PERMANENT_SHARPNESS);

function walkFan(topology: Topology, corner: number, barrier: number): Fan {
  const { cornerTwins, cornerEdges, edgeSharpness } = topology;
  const blocked = (halfEdge: number): boolean =>
    cornerTwins[halfEdge] < 0 || edgeSharpness[cornerEdges[halfEdge]] >= barrier;
  const left = [corner];
  for (let at = previousCorner(topology, corner); !blocked(at); at = previousCorner(topology, cornerTwins[at])) {
    if (cornerTwins[at] === corner) return { corners: left, closed: true };
    left.push(cornerTwins[at]);
  }
  const right = [];
  for (let at = corner; !blocked(at);) right.push((at = turnRight(topology, at)));
  return { corners: right.reverse().concat(left), closed: false };
}

export function facesOfCorners(faceStarts: Int32Array): Int32Array {
  const faces = new Int32Array(faceStarts[faceStarts.length - 1]);
  for (let face = 0, corner = 0; corner < faces.length; face++) {
    while (corner < faceStarts[face + 1]) faces[corner++] = face;
  }
  return faces;
}

/** Fills `vertexCorners` from the corners and their twins. */
export function findVertexCorners({ cornerVertices, cornerTwins, vertexCorners }: Topology): void {
  vertexCorners.fill(-1);
  for (let corner = 0; corner < cornerVertices.length; corner++) {
    const vertex = cornerVertices[corner];
    if (vertexCorners[vertex] < 0 || cornerTwins[corner] < 0) vertexCorners[vertex] = corner;
  }
}

/** 0, step, 2 step and so on. */
export function sequence(length: number, step = 1): Int32Array {
  const values = new Int32Array(length);
  for (let i = 0; i < length; i++) values[i] = i * step;
  return values;
}

export function wholeRegion(topology: Topology): Region {
  const [faces, edges, vertices] = [faceCount(topology), edgeCount(topology), vertexCount(topology)];
  const all = sequence(Math.max(faces, edges, vertices));
  return { faces: all.subarray(0, faces), edges: all.subarray(0, edges), vertices: all.subarray(0, vertices) };
}

/** Some faces with their edges and vertices. */
export function regionOfFaces(topology: Topology, faces: Int32Array): Region {
  const edges = new Set<number>();
  const vertices = new Set<number>();
  for (const face of faces) {
    for (let corner = topology.faceStarts[face]; corner < topology.faceStarts[face + 1]; corner++) {
      edges.add(topology.cornerEdges[corner]);
      vertices.add(topology.cornerVertices[corner]);
    }
  }
  return { faces, edges: Int32Array.from(edges), vertices: Int32Array.from(vertices) };
}
