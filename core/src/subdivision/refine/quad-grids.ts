import {
  edgeCount,
  faceCount,
  startEnd,
  turnLeft,
  vertexCount,
  type Region,
  type Topology,
} from '../topology/topology';
import type { GridBlend } from './grid-blend';
import { pullTowards } from './schemes/crease';
import { descendantCorners } from './split';

/*
 * Catmull-Clark on a cage of quads needs no refined topology: every face stays a regular grid, and all
 * that is irregular or sharp lies on the cage's own edges and vertices. With n steps along an edge the
 * points are numbered: the vertices, n - 1 for each edge, then (n - 1)² for each face, row by row.
 */

export function gridPointCount(topology: Topology, n: number): number {
  return vertexCount(topology) + edgeCount(topology) * (n - 1) + faceCount(topology) * (n - 1) ** 2;
}

/** Finds points in the numbering above. */
class Grid {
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
  const n = 2 ** levels;
  const places = descendantCorners(4, levels);
  const pattern = new Int32Array(places.length / 2).map((_, k) => places[2 * k] + (n + 1) * places[2 * k + 1]);
  const grid = new Grid(topology, n);
  const indices = new Int32Array((n + 1) ** 2);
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

/** One step from grids of n steps to grids of 2n, for n of 2 or more. */
export class GridStep {
  private readonly parent: Grid;
  private readonly child: Grid;
  private readonly indices: Int32Array;
  private readonly rows: Float64Array;

  constructor(
    private readonly topology: Topology,
    private readonly n: number,
    private readonly blend: GridBlend,
  ) {
    this.parent = new Grid(topology, n);
    this.child = new Grid(topology, 2 * n);
    this.indices = new Int32Array((n + 1) ** 2);
    this.rows = new Float64Array(3 * (n + 1) * (2 * n - 1));
  }

  refine(from: Float64Array, to: Float64Array, { faces, edges, vertices }: Region): void {
    const { n, indices, rows } = this;
    for (let i = 0; i < faces.length; i++) {
      this.parent.listFace(faces[i], indices);
      refineRows(from, indices, n, rows);
      refineColumns(rows, n, to, 3 * this.child.besideCorner(4 * faces[i]));
    }
    for (let i = 0; i < edges.length; i++) this.refineEdge(from, to, edges[i]);
    for (let i = 0; i < vertices.length; i++) this.refineVertex(from, to, vertices[i]);
  }

  /** Both smooth rules come to half the point on the edge's own curve plus a quarter of the new point on either side. */
  private refineEdge(from: Float64Array, to: Float64Array, edge: number): void {
    const { topology, n, child } = this;
    const { smoothShares } = this.blend;
    const corner = topology.edgeCorners[edge];
    const twin = topology.cornerTwins[corner] < 0 ? corner : topology.cornerTwins[corner];
    const count = 2 * n - 1;
    const leftReversed = startEnd(topology, corner) & 1;
    const rightReversed = startEnd(topology, twin) & 1;
    const leftStride = 3 * child.strideAlong(corner) * (1 - 2 * leftReversed);
    const rightStride = 3 * child.strideAlong(twin) * (1 - 2 * rightReversed);
    let left = 3 * child.besideCorner(corner) - leftReversed * (count - 1) * leftStride;
    let right = 3 * child.besideCorner(twin) - rightReversed * (count - 1) * rightStride;
    let out = 3 * child.besideEnd(2 * edge);
    let share = edge * count;
    const inner = 3 * this.parent.besideEnd(2 * edge);
    const first = 3 * topology.edgeVertices[2 * edge];
    let x = from[inner];
    let y = from[inner + 1];
    let z = from[inner + 2];
    let midX = 0.5 * (from[first] + x);
    let midY = 0.5 * (from[first + 1] + y);
    let midZ = 0.5 * (from[first + 2] + z);
    for (let i = 1; ; i++) {
      let side = 0.25 * smoothShares[share++];
      let own = 1 - 2 * side;
      to[out] = own * midX + side * (to[left] + to[right]);
      to[out + 1] = own * midY + side * (to[left + 1] + to[right + 1]);
      to[out + 2] = own * midZ + side * (to[left + 2] + to[right + 2]);
      if (i === n) return;
      left += leftStride;
      right += rightStride;
      const next = i + 1 === n ? 3 * topology.edgeVertices[2 * edge + 1] : inner + 3 * i;
      const nextX = from[next];
      const nextY = from[next + 1];
      const nextZ = from[next + 2];
      const aheadX = 0.5 * (x + nextX);
      const aheadY = 0.5 * (y + nextY);
      const aheadZ = 0.5 * (z + nextZ);
      side = 0.25 * smoothShares[share++];
      own = 0.25 - 0.5 * side;
      to[out + 3] = own * (midX + aheadX + 2 * x) + side * (to[left] + to[right]);
      to[out + 4] = own * (midY + aheadY + 2 * y) + side * (to[left + 1] + to[right + 1]);
      to[out + 5] = own * (midZ + aheadZ + 2 * z) + side * (to[left + 2] + to[right + 2]);
      left += leftStride;
      right += rightStride;
      out += 6;
      x = nextX;
      y = nextY;
      z = nextZ;
      midX = aheadX;
      midY = aheadY;
      midZ = aheadZ;
    }
  }

  private refineVertex(from: Float64Array, to: Float64Array, vertex: number): void {
    const { topology, parent, child } = this;
    const { smooth, crease, creaseEnds } = this.blend;
    const p = 3 * vertex;
    let x = 0;
    let y = 0;
    let z = 0;
    let weight = 0;
    if (smooth[vertex] !== 0) {
      let corner = topology.vertexCorners[vertex];
      let valence = 0;
      do {
        const e = 3 * parent.besideEnd(startEnd(topology, corner));
        const f = 3 * child.besideCorner(corner);
        x += from[e] + to[f] - 2 * from[p];
        y += from[e + 1] + to[f + 1] - 2 * from[p + 1];
        z += from[e + 2] + to[f + 2] - 2 * from[p + 2];
        valence++;
        corner = turnLeft(topology, corner);
      } while (corner !== topology.vertexCorners[vertex]);
      weight = smooth[vertex] / (valence * valence);
    }
    to[p] = from[p] + weight * x;
    to[p + 1] = from[p + 1] + weight * y;
    to[p + 2] = from[p + 2] + weight * z;
    if (crease[vertex] === 0) return;
    const a = parent.besideEnd(creaseEnds[2 * vertex]);
    const b = parent.besideEnd(creaseEnds[2 * vertex + 1]);
    pullTowards(from, to, vertex, a, b, crease[vertex] / 8);
  }
}

/** Refines each of a face's n + 1 rows as a cubic B-spline, leaving out its two ends. */
function refineRows(from: Float64Array, indices: Int32Array, n: number, rows: Float64Array): void {
  for (let row = 0, at = 0, out = 0; row <= n; row++) {
    const first = 3 * indices[at++];
    const second = 3 * indices[at++];
    let x = from[second];
    let y = from[second + 1];
    let z = from[second + 2];
    let sumX = (rows[out++] = from[first] + x);
    let sumY = (rows[out++] = from[first + 1] + y);
    let sumZ = (rows[out++] = from[first + 2] + z);
    for (let i = 1; i < n; i++, out += 6) {
      const next = 3 * indices[at++];
      const nextX = from[next];
      const nextY = from[next + 1];
      const nextZ = from[next + 2];
      rows[out] = 0.25 * (sumX + (sumX = rows[out + 3] = x + nextX)) + x;
      rows[out + 1] = 0.25 * (sumY + (sumY = rows[out + 4] = y + nextY)) + y;
      rows[out + 2] = 0.25 * (sumZ + (sumZ = rows[out + 5] = z + nextZ)) + z;
      x = nextX;
      y = nextY;
      z = nextZ;
    }
  }
}

/** Refines the columns of `rows`, which holds doubled values, into the face's inner points. */
function refineColumns(rows: Float64Array, n: number, to: Float64Array, start: number): void {
  const width = 3 * (2 * n - 1);
  for (let column = 0; column < width; column++) {
    let at = column + width;
    let out = start + column;
    let value = 0.25 * rows[at];
    let middle = (to[out] = 0.25 * rows[column] + value);
    for (let i = 1; i < n; i++) {
      const next = 0.25 * rows[(at += width)];
      const ahead = value + next;
      to[(out += width)] = 0.25 * (middle + ahead) + value;
      to[(out += width)] = middle = ahead;
      value = next;
    }
  }
}
