import { cross, distance, dot, length, normalize, pointAt, subtract, type Vec3 } from '../../math/vec3';
import type { Vec2 } from '../../shell/region/arc';
import type { SurfaceMesh, SurfaceSample } from '../surface-mesh';

/** Normals at a smaller cosine, however close together, lie on the two sides of a fold. */
const REVERSED = -0.99;
const HALVINGS = 14;

/** Where the surface turns back on itself within a triangle, by more than the tolerance. */
export function foldWithin(mesh: SurfaceMesh, triangle: number): Vec3 | undefined {
  const { normals, triangles } = mesh;
  if (!normals) return undefined;
  for (let side = 0; side < 3; side++) {
    const [from, to] = [3 * triangle + side, 3 * triangle + ((side + 1) % 3)];
    if (!(dot(pointAt(normals, triangles[from]), pointAt(normals, triangles[to])) < 0)) continue;
    const surface = mesh.surfaceOf(triangle);
    const fold = foldBetween(surface.evaluate(...mesh.parametersAt(from)), surface.evaluate(...mesh.parametersAt(to)));
    if (fold) return fold;
  }
  return undefined;
}

/** A tight bend turns the normal gradually, so halving the distance tells it from a fold. */
export function foldBetween(start: SurfaceSample, end: SurfaceSample): Vec3 | undefined {
  let [a, b] = [start, end];
  for (let step = 0; step < HALVINGS; step++) {
    // Avoid the very middle: a symmetric fold lies there, and has no normal.
    const middle = a.surface.evaluate(0.53 * a.u + 0.47 * b.u, 0.53 * a.v + 0.47 * b.v);
    if (dot(middle.normal, a.normal) > dot(middle.normal, b.normal)) a = middle;
    else b = middle;
    if (dot(a.normal, b.normal) > 0) return undefined;
  }
  if (dot(a.normal, b.normal) > REVERSED) return undefined;
  const heading: Vec2 = [end.u - start.u, end.v - start.v];
  return [heading, [heading[0], 0] as Vec2, [0, heading[1]] as Vec2].some((each) => hasTwoLayers(a, each))
    ? a.point
    : undefined;
}

/** Whether the face goes on for more than the tolerance on both sides of a fold, measured square to it. */
function hasTwoLayers(fold: SurfaceSample, [du, dv]: Vec2): boolean {
  const { surface, point } = fold;
  if (du === 0 && dv === 0) return false;
  const [first, second] = [1, -1].map((side) => {
    for (let step = 1e-2; step < 1e6; step *= 1.5) {
      const [u, v] = [fold.u + side * step * du, fold.v + side * step * dv];
      if (!surface.contains(u, v)) return undefined;
      const sample = surface.evaluate(u, v);
      if (distance(sample.point, point) > surface.tolerance && widthTo(sample, fold) > surface.tolerance) return sample;
    }
    return undefined;
  });
  return !!first && !!second && dot(first.normal, second.normal) < 0;
}

/** The distance from the fold's tangent. On a smooth fold both derivatives lie along that. */
function widthTo({ point }: SurfaceSample, fold: SurfaceSample): number {
  const offset = subtract(point, fold.point);
  const widths = [fold.du, fold.dv].map((tangent) => length(cross(offset, normalize(tangent))));
  const isSmooth = length(cross(fold.du, fold.dv)) < 0.05 * (dot(fold.du, fold.du) + dot(fold.dv, fold.dv));
  return isSmooth ? widths[length(fold.du) > length(fold.dv) ? 0 : 1] : length(offset);
}
