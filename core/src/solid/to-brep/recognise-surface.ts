import { memoize } from '../../math/memoize';
import { planeFromNormal, worldToPlane } from '../../math/plane';
import { cross, length, pointAt, unpackPoints, type Vec3 } from '../../math/vec3';
import { parameterAt } from '../../spline/basis';
import { curveSize } from '../../spline/curve/evaluate';
import { surfaceDerivatives, surfaceDomain, surfacePoint } from '../../spline/surface/evaluate';
import type { NurbsSurface } from '../../spline/types';
import { RECOGNITION, type RecognisedSurface } from './recognise';
import { recogniseRound } from './recognise-round';

/** Booleans on planes, cylinders, cones, spheres and tori are exact and quick, and fillets between them too. */
export const recogniseSurface = memoize((surface: NurbsSurface): RecognisedSurface => {
  const tolerance = RECOGNITION * curveSize(surface);
  return (
    recognisePlane(surface, tolerance) ??
    recogniseRound(surface, 'u', tolerance) ??
    recogniseRound(surface, 'v', tolerance) ?? { surface: { type: 'spline', spline: surface }, flips: false }
  );
});

function recognisePlane(surface: NurbsSurface, tolerance: number): RecognisedSurface | undefined {
  const { u, v } = surfaceDomain(surface);
  const { du, dv } = surfaceDerivatives(surface, parameterAt(u, 0.43), parameterAt(v, 0.57));
  const normal = cross(du, dv);
  const frame = planeFromNormal(pointAt(surface.points, 0), normal, du);
  const flat = unpackPoints(surface.points).every((point) => Math.abs(worldToPlane(frame, point)[2]) <= tolerance);
  if (!flat || !(length(normal) > 0)) return undefined;
  const map = ([u, v]: Vec3): Vec3 => worldToPlane(frame, surfacePoint(surface, u, v)).with(2, 0) as Vec3;
  return { surface: { type: 'plane', frame }, map, flips: false };
}
