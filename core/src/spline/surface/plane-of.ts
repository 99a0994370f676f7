import { planeFromNormal, worldToPlane, type Plane } from '../../math/plane';
import { pointAt, scale, unpackPoints } from '../../math/vec3';
import { parameterAt } from '../basis';
import { curveSize } from '../curve/evaluate';
import type { NurbsSurface } from '../types';
import { surfaceDerivatives, surfaceDomain } from './evaluate';
import { surfaceNormal } from './normal';

/** A surface is flat if its control points are, to this fraction of its size. */
export const FLATNESS = 1e-7;

/** The plane of a flat surface, with its normal along `sense` times ∂u × ∂v. */
export function planeOf(surface: NurbsSurface, sense: number): Plane | undefined {
  const domain = surfaceDomain(surface);
  const [u, v] = [parameterAt(domain.u, 0.43), parameterAt(domain.v, 0.57)];
  const normal = scale(surfaceNormal(surface, u, v), sense);
  const plane = planeFromNormal(pointAt(surface.points, 0), normal, surfaceDerivatives(surface, u, v).du);
  const limit = FLATNESS * curveSize(surface);
  return unpackPoints(surface.points).every((point) => Math.abs(worldToPlane(plane, point)[2]) <= limit)
    ? plane
    : undefined;
}
