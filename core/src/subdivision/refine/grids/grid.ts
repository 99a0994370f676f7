import { edgeCount, faceCount, startEnd, vertexCount, type Topology } from '../../topology/topology';
import { descendantCorners } from '../split';

/*
 * Catmull-Clark on a cage of quads needs no refined topology: every face stays a regular grid, and all
 * that is irregular or sharp lies on the cage's own edges and vertices. With n steps along an edge the
 * points are numbered: the vertices, n - 1 for each edge, then (n - 1)² for each face, row by row.
 */

export function gridPointCount(topology: Topology, n: number): number {
  return vertexCount(topology) + edgeCount(topology) * (n - 1) + faceCount(topology) * (n - 1) ** 2;
}

/** Finds points in the numbering above. */
export class Grid {
  private readonly inner: number;
  private readonly edgePoints: number;
  private readonly facePoints: number;

  constructor(
    private readonly topology: Topology,
    n: number,
  ) {
    this.inner = n - 1;
    this.edgePoints = vertexCount(topology);
    this.facePoints = this.edgePoints + edgeCount(topology) * this.inner;
  }

  /** The point of an edge nearest to one of its ends. */
  besideEnd(end: number): number {
    return this.edgePoints + (end >> 1) * this.inner + (end & 1) * (this.inner - 1);
  }

  /** The inner point of a face nearest to one of its corners. */
  besideCorner(corner: number): number {
    const { inner } = this;
    const side = corner & 3;
    const column = side === 1 || side === 2 ? inner - 1 : 0;
    return this.facePoints + ((corner >> 2) * inner + (side >> 1) * (inner - 1)) * inner + column;
  }

  /** From one inner point to the next, in the direction of a half-edge. */
  strideAlong(corner: number): number {
    return (corner & 1 ? this.inner : 1) * (corner & 2 ? -1 : 1);
  }

  /** Lists the (n + 1)² points of a face, row by row. */
  listFace(face: number, indices: Int32Array): void {
    const { inner, topology } = this;
    const width = inner + 2;
    for (let side = 0, at = 0; side < 4; side++) {
      const end = startEnd(topology, 4 * face + side);
      const stride = (side & 1 ? width : 1) * (side & 2 ? -1 : 1);
      const direction = end & 1 ? -1 : 1;
      indices[at] = topology.edgeVertices[end];
      at += stride;
      for (let i = 0, point = this.besideEnd(end); i < inner; i++, point += direction, at += stride)
        indices[at] = point;
    }
    for (let row = 1, point = this.besideCorner(4 * face); row <= inner; row++) {
      for (let at = row * width + 1, last = at + inner; at < last; at++) indices[at] = point++;
    }
  }
}

/** The corners of the refined quads, in the order that repeated splits would give. */
export function gridCorners(topology: Topology, levels: number): Int32Array {
  const n = 1 << levels;
  const places = descendantCorners(4, levels);
  const pattern = new Int32Array(places.length / 2).map((_, k) => places[2 * k] + (n + 1) * places[2 * k + 1]);
  const grid = new Grid(topology, n);
  const indices = new Int32Array((n + 1) * (n + 1));
  const corners = new Int32Array(faceCount(topology) * pattern.length);
  for (let face = 0; face < faceCount(topology); face++) {
    grid.listFace(face, indices);
    copyPattern(indices, pattern, corners, face * pattern.length);
  }
  return corners;
}

function copyPattern(indices: Int32Array, pattern: Int32Array, corners: Int32Array, start: number): void {
  for (let k = 0; k < pattern.length; k++) corners[start + k] = indices[pattern[k]];
}
