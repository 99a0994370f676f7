import { childSectorWeights } from '../topology/sector-weights';
import { splitTapers } from '../topology/tapers';
import {
  createTopology,
  edgeCount,
  faceCount,
  facesOfCorners,
  nextCorner,
  previousCorner,
  sequence,
  startEnd,
  vertexCount,
  type Topology,
} from '../topology/topology';
import { decay, type Blend } from './blend';

/*
 * A child's indices follow from its parent's by arithmetic.
 *
 * Vertices: the parent's, then one per edge, then (for quads) one per face.
 * Edges: the half at each edge end, under that end's number, then one inner edge per corner.
 * Quads: corner c becomes face c, which runs vertex, edge point, face point, edge point.
 * Triangles: face f becomes 4f to 4f + 2 at its corners (vertex, edge point, edge point) and 4f + 3 between them.
 */

/** How many sides the faces have after a split. */
export type Sides = 3 | 4;

export const childVertexCount = (parent: Topology, sides: Sides): number =>
  vertexCount(parent) + edgeCount(parent) + (sides === 4 ? faceCount(parent) : 0);

/** The children of a face are numbered from this up to that of the next face. */
export const firstChildFace = (parent: Topology, sides: Sides, face: number): number =>
  sides === 4 ? parent.faceStarts[face] : 4 * face;

/** The child corner at the same vertex. */
const childCorner = (sides: Sides, corner: number): number =>
  sides === 4 ? 4 * corner : 3 * (corner + Math.floor(corner / 3));

const middleCorner = (corner: number): number => corner + 9 * Math.floor(corner / 3) + 9;

export function childCornerVertices(parent: Topology, sides: Sides): Int32Array {
  const { cornerVertices, cornerEdges, cornerFaces } = parent;
  const edgePoints = vertexCount(parent);
  const facePoints = edgePoints + edgeCount(parent);
  const vertices = new Int32Array(4 * cornerVertices.length);
  for (let corner = 0; corner < cornerVertices.length; corner++) {
    const child = childCorner(sides, corner);
    vertices[child] = cornerVertices[corner];
    vertices[child + 1] = edgePoints + cornerEdges[corner];
    vertices[child + sides - 1] = edgePoints + cornerEdges[previousCorner(parent, corner)];
    if (sides === 4) vertices[child + 2] = facePoints + cornerFaces[corner];
    else vertices[middleCorner(corner)] = vertices[child + 1];
  }
  return vertices;
}

export function splitTopology(parent: Topology, { childEnds }: Blend, sides: Sides): Topology {
  const corners = parent.cornerVertices.length;
  const halves = 2 * edgeCount(parent);
  const faceStarts = sequence((4 * corners) / sides + 1, sides);
  const cornerVertices = childCornerVertices(parent, sides);
  const cornerEdges = new Int32Array(4 * corners);
  const cornerTwins = new Int32Array(4 * corners);
  const edgeVertices = new Int32Array(2 * (halves + corners));
  const edgeCorners = new Int32Array(halves + corners);
  const vertexCorners = new Int32Array(childVertexCount(parent, sides));

  for (let corner = 0; corner < corners; corner++) {
    const next = nextCorner(parent, corner);
    const twin = parent.cornerTwins[corner];
    const end = startEnd(parent, corner);
    const firstHalf = childCorner(sides, corner);
    const secondHalf = childCorner(sides, next) + sides - 1;
    cornerEdges[firstHalf] = end;
    cornerEdges[secondHalf] = end ^ 1;
    cornerTwins[firstHalf] = twin < 0 ? -1 : childCorner(sides, nextCorner(parent, twin)) + sides - 1;
    cornerTwins[secondHalf] = twin < 0 ? -1 : childCorner(sides, twin);
    edgeCorners[end] = firstHalf;
    edgeCorners[end ^ 1] = secondHalf;
    vertexCorners[cornerVertices[secondHalf]] = secondHalf;

    const inner = halves + corner;
    const inward = firstHalf + 1;
    const outward = sides === 4 ? secondHalf - 1 : middleCorner(previousCorner(parent, corner));
    cornerEdges[inward] = cornerEdges[outward] = inner;
    cornerTwins[inward] = outward;
    cornerTwins[outward] = inward;
    edgeCorners[inner] = inward;
    edgeVertices[2 * inner] = cornerVertices[inward];
    edgeVertices[2 * inner + 1] = cornerVertices[outward];
    if (sides === 4) vertexCorners[cornerVertices[outward]] = outward;
  }
  for (let end = 0; end < halves; end++) {
    edgeVertices[2 * end] = parent.edgeVertices[end];
    edgeVertices[2 * end + 1] = vertexCount(parent) + (end >> 1);
  }
  const vertexSharpness = new Float32Array(vertexCorners.length);
  for (let vertex = 0; vertex < vertexCount(parent); vertex++) {
    const corner = parent.vertexCorners[vertex];
    vertexCorners[vertex] = corner < 0 ? -1 : childCorner(sides, corner);
    vertexSharpness[vertex] = decay(parent.vertexSharpness[vertex]);
  }
  const edgeSharpness = new Float32Array(edgeCorners.length);
  edgeSharpness.set(childEnds);
  const child = createTopology({
    faceStarts,
    cornerFaces: facesOfCorners(faceStarts),
    cornerVertices,
    cornerEdges,
    cornerTwins,
    edgeVertices,
    edgeCorners,
    vertexCorners,
    edgeSharpness,
    vertexSharpness,
    depth: parent.depth + 1,
    sectorWeights: parent.sectorWeights && childSectorWeights(parent.sectorWeights, edgeVertices.length),
  });
  if (parent.endSharpness) splitTapers(parent.endSharpness, child);
  return child;
}

/**
 * Where the corners of a face's descendants lie in it, as packed whole (i, j) from 0 to 2^levels, in the
 * order that repeated splits give. i runs from the face's corner 0 to its corner 1, j to its last corner.
 */
export function descendantCorners(sides: Sides, levels: number): Int32Array {
  const n = 1 << levels;
  let places = Int32Array.from(sides === 4 ? [0, 0, n, 0, n, n, 0, n] : [0, 0, n, 0, 0, n]);
  for (let level = 0; level < levels; level++) {
    const children = new Int32Array(4 * places.length);
    for (let corner = 0; corner < places.length / 2; corner++) {
      const start = corner - (corner % sides);
      const child = childCorner(sides, corner);
      for (let axis = 0; axis < 2; axis++) {
        const own = places[2 * corner + axis];
        for (let k = 0; k < sides; k++) {
          children[2 * (child + k) + axis] = (own + places[2 * (start + ((corner + k) % sides)) + axis]) / 2;
        }
        if (sides === 3) children[2 * middleCorner(corner) + axis] = children[2 * (child + 1) + axis];
      }
    }
    places = children;
  }
  return places;
}
