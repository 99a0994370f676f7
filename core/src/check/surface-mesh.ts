import { addScaled, cross, distance, dot, mean, pointAt, subtract, type Vec3 } from '../math/vec3';
import type { Vec2 } from '../shell/region/arc';
import type { FaceId } from '../shell/types';

export interface SurfaceSample {
  surface: ExactSurface;
  u: number;
  v: number;
  point: Vec3;
  du: Vec3;
  dv: Vec3;
  /** Of unit length, on the front side. */
  normal: Vec3;
}

/** A trimmed face, a face of a limit surface, or one triangle of a mesh. */
export interface ExactSurface {
  face: FaceId;
  /** Crossings no deeper than this are touching. */
  tolerance: number;
  /** Parameters beyond the surface's domain are brought back to it. */
  evaluate: (u: number, v: number) => SurfaceSample;
  contains: (u: number, v: number) => boolean;
}

/** Triangles that know where they lie on the exact surfaces. The mesh finds suspects, and the surfaces decide. */
export interface SurfaceMesh {
  positions: ArrayLike<number>;
  /** Per vertex. Absent where the triangles are the surface. */
  normals?: ArrayLike<number>;
  triangles: ArrayLike<number>;
  /** Per vertex: a number that it shares with the same vertex of other faces. */
  welded: ArrayLike<number>;
  /** The index of each triangle's face. */
  triangleFaces: ArrayLike<number>;
  /** Per triangle: a number shared by triangles that cannot cross each other, or -1. */
  groups?: Int32Array;
  surfaceOf: (triangle: number) => ExactSurface;
  /** For an entry of `triangles`. */
  parametersAt: (corner: number) => Vec2;
}

export const cornersOf = ({ positions, triangles }: SurfaceMesh, triangle: number): Vec3[] => [
  pointAt(positions, triangles[3 * triangle]),
  pointAt(positions, triangles[3 * triangle + 1]),
  pointAt(positions, triangles[3 * triangle + 2]),
];

/** The a and b for which a * first + b * second comes nearest to the offset. */
export function componentsAlong(first: Vec3, second: Vec3, offset: Vec3): Vec2 {
  const normal = cross(first, second);
  const squared = dot(normal, normal);
  if (!(squared > 0)) return [0, 0];
  return [dot(cross(offset, second), normal) / squared, dot(cross(first, offset), normal) / squared];
}

/** The exact surface where a point lies over a triangle, by default at its centre. */
export function sampleOver(mesh: SurfaceMesh, triangle: number, point?: Vec3): SurfaceSample {
  const [a, b, c] = cornersOf(mesh, triangle);
  const along = componentsAlong(subtract(b, a), subtract(c, a), subtract(point ?? mean([a, b, c]), a));
  const weights = [1 - along[0] - along[1], ...along].map((weight) => Math.max(weight, 1e-3));
  const total = weights[0] + weights[1] + weights[2];
  let [u, v] = [0, 0];
  weights.forEach((weight, k) => {
    const corner = mesh.parametersAt(3 * triangle + k);
    u += (weight * corner[0]) / total;
    v += (weight * corner[1]) / total;
  });
  return mesh.surfaceOf(triangle).evaluate(u, v);
}

/** One step of Newton's method along the surface, towards a point in space. */
export function stepTowards({ surface, u, v, point, du, dv }: SurfaceSample, target: Vec3): SurfaceSample {
  const [a, b] = componentsAlong(du, dv, subtract(target, point));
  return surface.evaluate(u + a, v + b);
}

/** The nearest place on the untrimmed surface, from a start close to it. */
export function slideTo(start: SurfaceSample, target: Vec3): SurfaceSample {
  let foot = start;
  for (let step = 0; step < 8; step++) {
    const before = foot.point;
    foot = stepTowards(foot, target);
    if (distance(before, foot.point) < 1e-5 * foot.surface.tolerance) break;
  }
  return foot;
}

/** Where about this distance in a tangent direction leads, unless that is off the face. */
export function stepWithin(start: SurfaceSample, direction: Vec3, length: number): SurfaceSample | undefined {
  const { surface, du, dv } = start;
  const [a, b] = componentsAlong(du, dv, addScaled([0, 0, 0], direction, length));
  const [u, v] = [start.u + a, start.v + b];
  return surface.contains(u, v) ? surface.evaluate(u, v) : undefined;
}

/** Positive in front of the surface. */
export const heightOver = ({ point, normal }: SurfaceSample, target: Vec3): number =>
  dot(subtract(target, point), normal);

/** How finely to mesh for the check: a tolerance as a fraction of the diagonal, and an angle in degrees. */
export const SEARCH_MESH = { fraction: 2e-3, angle: 35 };
