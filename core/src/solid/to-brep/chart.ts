import { memoize } from '../../math/memoize';
import { planeFromNormal, worldToPlane } from '../../math/plane';
import { cross, length, pointAt, unpackPoints, type Vec3 } from '../../math/vec3';
import { parameterAt } from '../../spline/basis';
import { curveSize } from '../../spline/curve/evaluate';
import { surfaceDerivatives, surfaceDomain, surfacePoint } from '../../spline/surface/evaluate';
import type { NurbsSurface } from '../../spline/types';
import type { BrepSurface } from '../brep/types';
import { RECOGNITION } from './recognise';
import { roundChart } from './round-chart';

/** A NURBS surface as a CAD kernel should see it. */
export interface Chart {
  surface: BrepSurface;
  /** From the NURBS surface's (u, v, 0) to this surface's. Absent where they are the same. */
  map?: (parameters: Vec3) => Vec3;
  /** The map mirrors, so the two surfaces face opposite ways. */
  flips: boolean;
}

/** Booleans on planes, cylinders, cones, spheres and tori are exact and quick, and fillets between them too. */
export const chartOf = memoize((surface: NurbsSurface): Chart => {
  const tolerance = RECOGNITION * curveSize(surface);
  return (
    planeChart(surface, tolerance) ??
    roundChart(surface, 'u', tolerance) ??
    roundChart(surface, 'v', tolerance) ?? { surface: { type: 'spline', spline: surface }, flips: false }
  );
});

function planeChart(surface: NurbsSurface, tolerance: number): Chart | undefined {
  const { u, v } = surfaceDomain(surface);
  const { du, dv } = surfaceDerivatives(surface, parameterAt(u, 0.43), parameterAt(v, 0.57));
  const normal = cross(du, dv);
  const frame = planeFromNormal(pointAt(surface.points, 0), normal, du);
  const flat = unpackPoints(surface.points).every((point) => Math.abs(worldToPlane(frame, point)[2]) <= tolerance);
  if (!flat || !(length(normal) > 0)) return undefined;
  const map = ([u, v]: Vec3): Vec3 => worldToPlane(frame, surfacePoint(surface, u, v)).with(2, 0) as Vec3;
  return { surface: { type: 'plane', frame }, map, flips: false };
}
