import { BoxTree } from '../../math/box-tree';
import { cross, dot, lerp, pointAt, scale, subtract, type Vec3 } from '../../math/vec3';
import { cornersOf, type SurfaceMesh } from '../surface-mesh';
import { triangleFacts, type TriangleFacts } from '../triangle-facts';

/** Triangles must overlap by this fraction of their size, which neighbours and those that only touch do not. */
const INSET = 1e-4;

/**
 * Visits the pairs of triangles whose exact surfaces may meet, with the polygon of the second that lies over the first
 * and within their sags of it. It stops when `visit` returns true.
 */
export function forEachClosePair(
  mesh: SurfaceMesh,
  rounding: number,
  visit: (first: number, second: number, overlap: Vec3[]) => boolean,
  progress: (fraction: number) => void,
): void {
  const facts = triangleFacts(mesh);
  const { areas, sags } = facts;
  new BoxTree(paddedBoxes(mesh, facts, rounding), mesh.groups).forEachPair((a, b) => {
    const shared = sharedVertices(mesh, a, b);
    if (shared > 1 || !(areas[a] > 0 && areas[b] > 0)) return false;
    // Triangles with a vertex in common are always close, so they count only if they cross.
    const slack = rounding + (shared > 0 ? 0 : sags[a] + sags[b]);
    if (isClear(mesh, facts, a, b, slack) || isClear(mesh, facts, b, a, slack)) return false;
    const [first, second] = areas[a] >= areas[b] ? [a, b] : [b, a];
    const overlap = clipToPrism(cornersOf(mesh, second), cornersOf(mesh, first), pointAt(facts.planes, first), slack);
    return overlap.length > 0 && visit(first, second, overlap);
  }, progress);
}

function paddedBoxes(
  { positions, triangles }: SurfaceMesh,
  { planes, sags }: TriangleFacts,
  rounding: number,
): Float64Array {
  const boxes = new Float64Array(2 * triangles.length);
  for (let at = 0; at < triangles.length; at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const a = positions[3 * triangles[at] + axis];
      const b = positions[3 * triangles[at + 1] + axis];
      const c = positions[3 * triangles[at + 2] + axis];
      const padding = rounding + sags[at / 3] * Math.abs(planes[at + axis]);
      boxes[2 * at + axis] = Math.min(a, b, c) - padding;
      boxes[2 * at + 3 + axis] = Math.max(a, b, c) + padding;
    }
  }
  return boxes;
}

export function sharedVertices({ triangles, welded }: SurfaceMesh, a: number, b: number): number {
  const first = welded[triangles[3 * a]];
  const second = welded[triangles[3 * a + 1]];
  const third = welded[triangles[3 * a + 2]];
  let count = 0;
  for (let corner = 3 * b; corner < 3 * b + 3; corner++) {
    const vertex = welded[triangles[corner]];
    if (vertex === first || vertex === second || vertex === third) count++;
  }
  return count;
}

/** Whether b lies wholly above, below or beside a. Most pairs end here, so nothing is allocated. */
function isClear(mesh: SurfaceMesh, { planes, areas }: TriangleFacts, a: number, b: number, slack: number): boolean {
  const { positions, triangles } = mesh;
  const nx = planes[3 * a];
  const ny = planes[3 * a + 1];
  const nz = planes[3 * a + 2];
  const origin = 3 * triangles[3 * a];
  if (allBeyond(mesh, b, origin, nx, ny, nz, slack) || allBeyond(mesh, b, origin, -nx, -ny, -nz, slack)) return true;
  // A triangle that stands on a's side may be all there is of a crossing along that side.
  const isUpright = Math.abs(nx * planes[3 * b] + ny * planes[3 * b + 1] + nz * planes[3 * b + 2]) < 0.5;
  const limit = 2 * areas[a] * (isUpright && sharedVertices(mesh, a, b) === 0 ? INSET : -INSET);
  for (let side = 0; side < 3; side++) {
    const from = 3 * triangles[3 * a + side];
    const to = 3 * triangles[3 * a + ((side + 1) % 3)];
    const x = positions[to] - positions[from];
    const y = positions[to + 1] - positions[from + 1];
    const z = positions[to + 2] - positions[from + 2];
    if (allBeyond(mesh, b, from, y * nz - z * ny, z * nx - x * nz, x * ny - y * nx, limit)) return true;
  }
  return false;
}

function allBeyond(
  { positions, triangles }: SurfaceMesh,
  triangle: number,
  origin: number,
  x: number,
  y: number,
  z: number,
  limit: number,
): boolean {
  for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
    const at = 3 * triangles[corner];
    const height =
      (positions[at] - positions[origin]) * x +
      (positions[at + 1] - positions[origin + 1]) * y +
      (positions[at + 2] - positions[origin + 2]) * z;
    if (height <= limit) return false;
  }
  return true;
}

/** Sutherland and Hodgman's clipping, to the prism that reaches `slack` to either side of a triangle. */
function clipToPrism(polygon: Vec3[], corners: Vec3[], normal: Vec3, slack: number): Vec3[] {
  let left = clip(clip(polygon, corners[0], normal, slack), corners[0], scale(normal, -1), slack);
  for (let side = 0; side < 3 && left.length > 0; side++) {
    const outwards = cross(subtract(corners[(side + 1) % 3], corners[side]), normal);
    const height = dot(subtract(corners[side], corners[(side + 2) % 3]), outwards);
    left = clip(left, corners[side], outwards, INSET * height);
  }
  return left;
}

function clip(polygon: Vec3[], origin: Vec3, outwards: Vec3, limit: number): Vec3[] {
  const heights = polygon.map((point) => dot(subtract(point, origin), outwards) - limit);
  const kept: Vec3[] = [];
  polygon.forEach((point, i) => {
    const next = (i + 1) % polygon.length;
    if (heights[i] <= 0) kept.push(point);
    if (heights[i] <= 0 !== heights[next] <= 0)
      kept.push(lerp(point, polygon[next], heights[i] / (heights[i] - heights[next])));
  });
  return kept;
}
