import { pointAt, type Vec3 } from '../math/vec3';
import type { TriangleMesh } from './types';

export type Segment = [Vec3, Vec3];

export interface MeshCheck {
  /** Edges with one triangle, with more than two, and with two that disagree on the front side. */
  openEdges: Segment[];
  nonManifoldEdges: Segment[];
  flippedEdges: Segment[];
  /** Triangles that repeat a vertex. They count for nothing else. */
  collapsedTriangles: number;
  /** It has triangles, and no edge of the three faulty kinds. */
  closed: boolean;
  euler: number;
  area: number;
  /** Means something only for a closed mesh; negative if it faces inwards. */
  volume: number;
}

type Triangles = Pick<TriangleMesh, 'positions' | 'triangles'>;

/** Vertices are the same only by index, so weld a mesh first to judge it as a slicer would. */
export function checkMesh(mesh: Triangles): MeshCheck {
  const { positions, triangles } = mesh;
  const { starts, ends } = edgesByLowerVertex(mesh);
  const openEdges: Segment[] = [];
  const nonManifoldEdges: Segment[] = [];
  const flippedEdges: Segment[] = [];
  const used = new Uint8Array(positions.length / 3);
  const uses = new Uint32Array(used.length);
  const balance = new Int32Array(used.length);
  let edgeCount = 0;
  for (let low = 0; low < used.length; low++) {
    for (let i = starts[low]; i < starts[low + 1]; i++) {
      uses[ends[i] >>> 1]++;
      balance[ends[i] >>> 1] += ends[i] & 1 ? 1 : -1;
    }
    for (let i = starts[low]; i < starts[low + 1]; i++) {
      const high = ends[i] >>> 1;
      if (uses[high] === 0) continue;
      const faults = uses[high] === 1 ? openEdges : uses[high] > 2 ? nonManifoldEdges : balance[high] && flippedEdges;
      if (faults) faults.push([pointAt(positions, low), pointAt(positions, high)]);
      uses[high] = balance[high] = 0;
      used[low] = used[high] = 1;
      edgeCount++;
    }
  }
  const faceCount = ends.length / 3;
  return {
    openEdges,
    nonManifoldEdges,
    flippedEdges,
    collapsedTriangles: triangles.length / 3 - faceCount,
    closed: faceCount > 0 && openEdges.length + nonManifoldEdges.length + flippedEdges.length === 0,
    euler: used.reduce((sum, flag) => sum + flag, 0) - edgeCount + faceCount,
    ...measureMesh(mesh),
  };
}

/** Each entry of `ends` is twice an edge's higher vertex, plus 1 if the edge runs towards it. */
function edgesByLowerVertex({ positions, triangles }: Triangles): { starts: Uint32Array; ends: Uint32Array } {
  const forEachEdge = (visit: (from: number, to: number) => void): void => {
    for (let i = 0; i < triangles.length; i += 3) {
      const a = triangles[i];
      const b = triangles[i + 1];
      const c = triangles[i + 2];
      if (a === b || b === c || c === a) continue;
      visit(a, b);
      visit(b, c);
      visit(c, a);
    }
  };
  const starts = new Uint32Array(positions.length / 3 + 1);
  forEachEdge((from, to) => starts[Math.min(from, to)]++);
  for (let vertex = 1; vertex < starts.length; vertex++) starts[vertex] += starts[vertex - 1];
  const ends = new Uint32Array(starts[starts.length - 1]);
  forEachEdge((from, to) => (ends[--starts[Math.min(from, to)]] = from < to ? 2 * to + 1 : 2 * from));
  return { starts, ends };
}

/** The volume is summed from a vertex of the mesh, so that no digits are lost far from the origin. */
function measureMesh({ positions, triangles }: Triangles): { area: number; volume: number } {
  const [ox, oy, oz] = pointAt(positions, triangles[0]);
  let area = 0;
  let volume = 0;
  for (let i = 0; i < triangles.length; i += 3) {
    const a = 3 * triangles[i];
    const b = 3 * triangles[i + 1];
    const c = 3 * triangles[i + 2];
    const ux = positions[b] - positions[a];
    const uy = positions[b + 1] - positions[a + 1];
    const uz = positions[b + 2] - positions[a + 2];
    const vx = positions[c] - positions[a];
    const vy = positions[c + 1] - positions[a + 1];
    const vz = positions[c + 2] - positions[a + 2];
    const x = uy * vz - uz * vy;
    const y = uz * vx - ux * vz;
    const z = ux * vy - uy * vx;
    area += Math.sqrt(x * x + y * y + z * z) / 2;
    volume += (x * (positions[a] - ox) + y * (positions[a + 1] - oy) + z * (positions[a + 2] - oz)) / 6;
  }
  return { area, volume };
}
