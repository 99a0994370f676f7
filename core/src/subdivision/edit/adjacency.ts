import type { Polygons } from '../types';

/** An edge by its two vertices, the lower first. */
export type Edge = [lower: number, higher: number];

export const edgeBetween = (a: number, b: number): Edge => (a < b ? [a, b] : [b, a]);

/** A number for sets and maps, the same both ways round. Exact up to 67 million vertices. */
export const edgeKey = (a: number, b: number): number => (a < b ? a * 2 ** 26 + b : b * 2 ** 26 + a);

/** Who touches whom in any polygon soup. A corner also stands for the side that leaves it. */
export class Adjacency {
  readonly corners: readonly number[];
  readonly faceSizes: readonly number[];
  readonly vertexCount: number;
  /** Face f has the corners from `faceStart[f]` up to `faceStart[f + 1]`. */
  readonly faceStart: Uint32Array;
  readonly cornerFace: Uint32Array;
  /** Links the sides on one edge in a cycle, so an open side leads to itself. */
  readonly nextOnEdge: Uint32Array;
  private readonly vertexStart: Uint32Array;
  private readonly vertexCorners: Uint32Array;

  constructor({ points, faceSizes, corners }: Polygons) {
    this.corners = corners;
    this.faceSizes = faceSizes;
    this.vertexCount = points.length / 3;
    this.faceStart = new Uint32Array(faceSizes.length + 1);
    this.cornerFace = new Uint32Array(corners.length);
    for (let face = 0, corner = 0; face < faceSizes.length; face++) {
      for (let i = 0; i < faceSizes[face]; i++) this.cornerFace[corner++] = face;
      this.faceStart[face + 1] = corner;
    }
    const start = (this.vertexStart = new Uint32Array(this.vertexCount + 1));
    for (let corner = 0; corner < corners.length; corner++) start[corners[corner] + 1]++;
    for (let vertex = 0; vertex < this.vertexCount; vertex++) start[vertex + 1] += start[vertex];
    const filled = start.slice();
    this.vertexCorners = new Uint32Array(corners.length);
    for (let corner = 0; corner < corners.length; corner++) this.vertexCorners[filled[corners[corner]]++] = corner;
    this.nextOnEdge = this.linkSides();
  }

  next(corner: number): number {
    const face = this.cornerFace[corner];
    return corner + 1 < this.faceStart[face + 1] ? corner + 1 : this.faceStart[face];
  }

  previous(corner: number): number {
    const face = this.cornerFace[corner];
    return corner > this.faceStart[face] ? corner - 1 : this.faceStart[face + 1] - 1;
  }

  /** The vertex that a side leads to. */
  head(side: number): number {
    return this.corners[this.next(side)];
  }

  edge(side: number): Edge {
    return edgeBetween(this.corners[side], this.head(side));
  }

  /** The side that runs the other way, or -1 unless the edge has exactly two faces that agree on the outside. */
  twin(side: number): number {
    const other = this.nextOnEdge[side];
    return this.nextOnEdge[other] === side && this.corners[other] !== this.corners[side] ? other : -1;
  }

  isOpen(side: number): boolean {
    return this.nextOnEdge[side] === side;
  }

  /** True for one side of each edge. */
  leadsEdge(side: number): boolean {
    return this.nextOnEdge[side] >= side && this.corners[side] !== this.head(side);
  }

  cornersAt(vertex: number): Uint32Array {
    return this.vertexCorners.subarray(this.vertexStart[vertex], this.vertexStart[vertex + 1]);
  }

  cornersOf(face: number): number[] {
    return Array.from({ length: this.faceSizes[face] }, (_, i) => this.faceStart[face] + i);
  }

  /** The sides on an edge, whichever way they run; none if there is no such edge. */
  sidesOn([a, b]: readonly [number, number, ...number[]]): number[] {
    const [from, to] = this.cornersAt(a).length <= this.cornersAt(b).length ? [a, b] : [b, a];
    const sides: number[] = [];
    for (const corner of this.cornersAt(from)) {
      if (this.head(corner) === to) sides.push(corner);
      if (this.corners[this.previous(corner)] === to) sides.push(this.previous(corner));
    }
    return sides;
  }

  private linkSides(): Uint32Array {
    const { corners, vertexStart, vertexCorners } = this;
    const links = new Uint32Array(corners.length);
    const seenFrom = new Int32Array(this.vertexCount).fill(-1);
    const firstSide = new Uint32Array(this.vertexCount);
    const link = (side: number, lower: number, higher: number): void => {
      if (seenFrom[higher] !== lower) {
        seenFrom[higher] = lower;
        links[side] = firstSide[higher] = side;
      } else {
        links[side] = links[firstSide[higher]];
        links[firstSide[higher]] = side;
      }
    };
    for (let vertex = 0; vertex < this.vertexCount; vertex++) {
      for (let i = vertexStart[vertex]; i < vertexStart[vertex + 1]; i++) {
        const corner = vertexCorners[i];
        const before = this.previous(corner);
        const ahead = this.head(corner);
        if (ahead > vertex) link(corner, vertex, ahead);
        else if (ahead === vertex) links[corner] = corner;
        if (corners[before] > vertex) link(before, vertex, corners[before]);
      }
    }
    return links;
  }
}

const cache = new WeakMap<readonly number[], Adjacency>();

/** Analysed once per `corners` array, which moving points leaves as it is. */
export function adjacencyOf(polygons: Polygons): Adjacency {
  const known = cache.get(polygons.corners);
  if (known?.faceSizes === polygons.faceSizes && known.vertexCount === polygons.points.length / 3) return known;
  const adjacency = new Adjacency(polygons);
  cache.set(polygons.corners, adjacency);
  return adjacency;
}
