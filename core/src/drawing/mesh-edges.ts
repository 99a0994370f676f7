import { toRadians } from '../math/angles';
import { cross, dot, lerp, normalize, pointAt, subtract, type Vec3 } from '../math/vec3';
import type { TriangleMesh } from '../mesh/types';
import { weldTriangles, type IndexedTriangles } from '../mesh/weld';
import { flatDistance, type LineSegment } from './segments';

/** A true surface has an edge where its normal jumps by 2°, and polygons where they bend by about 30°. */
const NORMAL_JUMP = Math.cos(toRadians(2));
const POLYGON_BEND = Math.cos(toRadians(29.5));

/** What a mesh stands for, which says how far its normals and face numbers can be trusted. */
export type MeshSource = 'faces' | 'cage' | 'polygons';

export interface EdgedMesh extends IndexedTriangles {
  /** Pairs of vertices, along borders and creases. */
  sharp: number[];
  /** Pairs of vertices, where two faces meet smoothly. */
  tangent: number[];
  /** Every edge that is not sharp: its two vertices, then the third corner of each of its triangles. */
  smooth: number[];
}

const next = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);

export function edgedMesh(mesh: TriangleMesh, source: MeshSource): EdgedMesh {
  const { positions, triangles, kept } = weldTriangles(mesh);
  const edged: EdgedMesh = { positions, triangles, sharp: [], tangent: [], smooth: [] };
  const triangleOf = (corner: number): number => kept[Math.floor(corner / 3)];
  const normalAt = (corner: number): Vec3 =>
    pointAt(mesh.normals, mesh.normalIndices[3 * triangleOf(corner) + (corner % 3)]);
  function facing(corner: number): Vec3 {
    const [a, b, c] = [corner, next(corner), next(next(corner))].map((at) => pointAt(positions, triangles[at]));
    return normalize(cross(subtract(b, a), subtract(c, a)));
  }
  function isCrease(first: number, second: number): boolean {
    // Neighbours may face opposite ways.
    const sign = triangles[first] === triangles[second] ? -1 : 1;
    const bends = (): boolean => {
      const cosine = sign * dot(facing(first), facing(second));
      const hasArea = (corner: number): boolean => facing(corner).some((part) => Math.abs(part) > 0.5);
      return cosine < POLYGON_BEND && hasArea(first) && hasArea(second);
    };
    if (source === 'polygons') return bends();
    const [start, end] = sign > 0 ? [next(second), second] : [second, next(second)];
    const jumpsAtStart = sign * dot(normalAt(first), normalAt(start)) < NORMAL_JUMP;
    const jumpsAtEnd = sign * dot(normalAt(next(first)), normalAt(end)) < NORMAL_JUMP;
    // A jump at one end only may be the tip of a cone.
    return jumpsAtStart === jumpsAtEnd ? jumpsAtStart : bends();
  }

  const cornersByEdge = new Map<number, number[]>();
  triangles.forEach((a, corner) => {
    const b = triangles[next(corner)];
    const key = Math.min(a, b) * (positions.length / 3) + Math.max(a, b);
    if (!cornersByEdge.get(key)?.push(corner)) cornersByEdge.set(key, [corner]);
  });
  for (const corners of cornersByEdge.values()) {
    const [first, second] = corners;
    const ends = [triangles[first], triangles[next(first)]];
    if (corners.length !== 2 || isCrease(first, second)) edged.sharp.push(...ends);
    else {
      edged.smooth.push(...ends, triangles[next(next(first))], triangles[next(next(second))]);
      const partsFaces = mesh.triangleFaces[triangleOf(first)] !== mesh.triangleFaces[triangleOf(second)];
      if (source === 'faces' && partsFaces) edged.tangent.push(...ends);
    }
  }
  return edged;
}

export function projectMesh(mesh: EdgedMesh, project: (point: Vec3) => Vec3): EdgedMesh {
  const positions = new Float64Array(mesh.positions.length);
  for (let i = 0; 3 * i < positions.length; i++) positions.set(project(pointAt(mesh.positions, i)), 3 * i);
  return { ...mesh, positions };
}

export function edgeSegments(mesh: EdgedMesh, kind: 'sharp' | 'tangent'): LineSegment[] {
  const end = (at: number): Vec3 => pointAt(mesh.positions, mesh[kind][at]);
  return Array.from({ length: mesh[kind].length / 2 }, (_, i) => [end(2 * i), end(2 * i + 1)]);
}

/** The smooth edges of a projected mesh at which it folds back, or turns edge-on. */
export function silhouetteSegments({ positions, smooth }: EdgedMesh, rounding: number): LineSegment[] {
  const segments: LineSegment[] = [];
  for (let at = 0; at < smooth.length; at += 4) {
    const [a, b] = [pointAt(positions, smooth[at]), pointAt(positions, smooth[at + 1])];
    const side = (vertex: number): number => {
      const area = (b[0] - a[0]) * (positions[3 * vertex + 1] - a[1]) - (b[1] - a[1]) * (positions[3 * vertex] - a[0]);
      return Math.abs(area) > rounding * flatDistance(a, b) ? Math.sign(area) : 0;
    };
    if (side(smooth[at + 2]) + side(smooth[at + 3]) !== 0) segments.push([a, b]);
  }
  return segments;
}

/** Where a mesh crosses the plane on which one coordinate has the given value. */
export function sectionSegments({ positions, triangles }: EdgedMesh, axis: number, level: number): LineSegment[] {
  const segments: LineSegment[] = [];
  const height = (corner: number): number => positions[3 * triangles[corner] + axis] - level;
  let start: Vec3 | undefined;
  for (let corner = 0; corner < triangles.length; corner++) {
    const [here, there] = [height(corner), height(next(corner))];
    if (here < 0 === there < 0) continue;
    const [a, b] = [pointAt(positions, triangles[corner]), pointAt(positions, triangles[next(corner)])];
    const point = lerp(a, b, here / (here - there));
    if (start) segments.push([start, point]);
    start = start ? undefined : point;
  }
  return segments;
}
