import { memoize } from '../math/memoize';
import type { SurfaceMesh } from './surface-mesh';

export interface TriangleFacts {
  /** Packed unit normals; zero for a triangle without area. */
  planes: Float64Array;
  areas: Float64Array;
  /** How far the exact surface may be from the triangle. */
  sags: Float64Array;
}

/** An arc sags by an eighth of its chord times its turn; the middle of a triangle by a third more. This has a margin. */
const SAG_PER_SLOPE = 0.4;

export const triangleFacts = memoize(({ positions, normals, triangles }: SurfaceMesh): TriangleFacts => {
  const count = triangles.length / 3;
  const planes = new Float64Array(3 * count);
  const areas = new Float64Array(count);
  const sags = new Float64Array(count);
  for (let triangle = 0; triangle < count; triangle++) {
    const a = 3 * triangles[3 * triangle];
    const b = 3 * triangles[3 * triangle + 1];
    const c = 3 * triangles[3 * triangle + 2];
    const ux = positions[b] - positions[a];
    const uy = positions[b + 1] - positions[a + 1];
    const uz = positions[b + 2] - positions[a + 2];
    const vx = positions[c] - positions[a];
    const vy = positions[c + 1] - positions[a + 1];
    const vz = positions[c + 2] - positions[a + 2];
    const x = uy * vz - uz * vy;
    const y = uz * vx - ux * vz;
    const z = ux * vy - uy * vx;
    const size = Math.sqrt(x * x + y * y + z * z);
    if (!(size > 0)) continue;
    areas[triangle] = size / 2;
    planes[3 * triangle] = x / size;
    planes[3 * triangle + 1] = y / size;
    planes[3 * triangle + 2] = z / size;
    if (!normals) continue;
    const slope = Math.max(
      slopeOf(positions, normals, a, b),
      slopeOf(positions, normals, b, c),
      slopeOf(positions, normals, c, a),
    );
    sags[triangle] = SAG_PER_SLOPE * slope;
  }
  return { planes, areas, sags };
});

/** How far each end of an edge lies off the other's tangent plane, on average. */
function slopeOf(positions: ArrayLike<number>, normals: ArrayLike<number>, a: number, b: number): number {
  const x = positions[b] - positions[a];
  const y = positions[b + 1] - positions[a + 1];
  const z = positions[b + 2] - positions[a + 2];
  const atStart = x * normals[a] + y * normals[a + 1] + z * normals[a + 2];
  const atEnd = x * normals[b] + y * normals[b + 1] + z * normals[b + 2];
  return (Math.abs(atStart) + Math.abs(atEnd)) / 2;
}

/** For each of `count` faces. */
export function faceAreas(mesh: SurfaceMesh, count: number): Float64Array {
  const sums = new Float64Array(count);
  triangleFacts(mesh).areas.forEach((area, triangle) => (sums[mesh.triangleFaces[triangle]] += area));
  return sums;
}
