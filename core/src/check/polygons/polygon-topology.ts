import { DisjointSets } from '../../math/disjoint-sets';
import { Adjacency } from '../../subdivision/edit/adjacency';
import type { Polygons } from '../../subdivision/types';

export interface PolygonPart {
  indices: number[];
  /** For each of them, whether it must be turned over to agree with most of the others. */
  flips: boolean[];
  closed: boolean;
  oneSided: boolean;
}

/** The edges of polygons by how many faces use them. Holes and faces of under three vertices use none. */
export class PolygonTopology {
  readonly adjacency: Adjacency;
  /** Each of these lists one side per edge. */
  readonly open: number[] = [];
  readonly nonManifold: number[] = [];
  readonly disagreeing: number[] = [];
  /** The side across each side, where an edge has two; else -1. */
  readonly across: Int32Array;
  private readonly isLeftOut: Uint8Array;
  private readonly isUnpaired: Uint8Array;

  constructor(polygons: Polygons, holes: readonly number[] = []) {
    const adjacency = (this.adjacency = new Adjacency(polygons));
    const { corners, cornerFace, faceStart } = adjacency;
    this.isLeftOut = new Uint8Array(polygons.faceSizes.length).map((_, face) =>
      Number(!hasThreeVertices(corners, faceStart[face], faceStart[face + 1])),
    );
    for (const face of holes) this.isLeftOut[face] = 1;
    this.isUnpaired = new Uint8Array(polygons.faceSizes.length);
    this.across = new Int32Array(corners.length).fill(-1);
    for (let lead = 0; lead < corners.length; lead++) {
      if (!adjacency.leadsEdge(lead)) continue;
      const sides = this.sidesWith(lead);
      if (sides.length === 2) {
        [this.across[sides[0]], this.across[sides[1]]] = [sides[1], sides[0]];
        if (corners[sides[0]] === corners[sides[1]]) this.disagreeing.push(sides[0]);
      } else if (sides.length > 0) {
        (sides.length === 1 ? this.open : this.nonManifold).push(sides[0]);
        for (const side of sides) this.isUnpaired[cornerFace[side]] = 1;
      }
    }
  }

  /** All on the same edge. */
  sidesWith(first: number): number[] {
    const { nextOnEdge, cornerFace } = this.adjacency;
    const sides: number[] = [];
    let side = first;
    do if (!this.isLeftOut[cornerFace[side]]) sides.push(side);
    while ((side = nextOnEdge[side]) !== first);
    return sides;
  }

  /** Sides that meet at their ends. */
  connected(sides: number[]): number[][] {
    const { adjacency } = this;
    const linked = new DisjointSets(sides.length > 0 ? adjacency.vertexCount : 0);
    for (const side of sides) linked.unite(adjacency.corners[side], adjacency.head(side));
    return linked.groups(sides, (side) => adjacency.corners[side]);
  }

  parts(): PolygonPart[] {
    const { corners, cornerFace, faceStart } = this.adjacency;
    const signs = new Int8Array(this.isLeftOut.length);
    const parts: PolygonPart[] = [];
    for (let first = 0; first < signs.length; first++) {
      if (signs[first] !== 0 || this.isLeftOut[first]) continue;
      signs[first] = 1;
      const indices = [first];
      let oneSided = false;
      for (const face of indices) {
        for (let side = faceStart[face]; side < faceStart[face + 1]; side++) {
          const other = this.across[side];
          if (other < 0) continue;
          const sign = corners[other] === corners[side] ? -signs[face] : signs[face];
          if (signs[cornerFace[other]] === 0) indices.push(cornerFace[other]);
          if ((signs[cornerFace[other]] ||= sign) !== sign) oneSided = true;
        }
      }
      const minority = indices.reduce((sum, face) => sum + signs[face], 0) >= 0 ? -1 : 1;
      const closed = indices.every((face) => !this.isUnpaired[face]);
      parts.push({ indices, flips: indices.map((face) => signs[face] === minority), closed, oneSided });
    }
    return parts;
  }
}

function hasThreeVertices(corners: readonly number[], start: number, end: number): boolean {
  let second = corners[start];
  for (let corner = start + 1; corner < end; corner++) {
    if (corners[corner] === corners[start] || corners[corner] === second) continue;
    if (second !== corners[start]) return true;
    second = corners[corner];
  }
  return false;
}
