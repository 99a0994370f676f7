import { startEnd, turnLeft, type Region, type Topology } from '../../topology/topology';
import { pullTowards } from '../schemes/crease';
import { Grid } from './grid';
import type { GridBlend } from './grid-blend';
import { refineInside } from './refine-inside';

/** One step from grids of n steps to grids of 2n, for n of 2 or more. */
export class GridStep {
  private readonly parent: Grid;
  private readonly child: Grid;
  private readonly indices: Int32Array;

  constructor(
    private readonly topology: Topology,
    private readonly n: number,
    private readonly blend: GridBlend,
  ) {
    this.parent = new Grid(topology, n);
    this.child = new Grid(topology, 2 * n);
    this.indices = new Int32Array((n + 1) * (n + 1));
  }

  /** The faces must ascend, and the edges between them and the rest of the cage must be out of reach of any change. */
  refine(from: Float64Array, to: Float64Array, { faces, vertices }: Region): void {
    const { n, indices } = this;
    const { cornerTwins, cornerEdges } = this.topology;
    for (let i = 0; i < faces.length; i++) {
      const first = 4 * faces[i];
      this.parent.listFace(faces[i], indices);
      refineInside(from, indices, n, to, 3 * this.child.besideCorner(first));
      // Each edge follows the later of its faces at once, while their points are still in the cache.
      for (let corner = first; corner < first + 4; corner++) {
        if (cornerTwins[corner] < corner) this.refineEdge(from, to, cornerEdges[corner]);
      }
    }
    for (let i = 0; i < vertices.length; i++) this.refineVertex(from, to, vertices[i]);
  }

  /** Both smooth rules come to half the point on the edge's own curve plus a quarter of the new point on either side. */
  private refineEdge(from: Float64Array, to: Float64Array, edge: number): void {
    const { topology, n, child } = this;
    const { smoothWeights } = this.blend;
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
    let nextWeight = edge * count;
    const inner = 3 * this.parent.besideEnd(2 * edge);
    const first = 3 * topology.edgeVertices[2 * edge];
    let x = from[inner];
    let y = from[inner + 1];
    let z = from[inner + 2];
    let midX = 0.5 * (from[first] + x);
    let midY = 0.5 * (from[first + 1] + y);
    let midZ = 0.5 * (from[first + 2] + z);
    for (let i = 1; ; i++) {
      let side = 0.25 * smoothWeights[nextWeight++];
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
      side = 0.25 * smoothWeights[nextWeight++];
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
