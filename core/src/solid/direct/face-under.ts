import { worldToPlane, type Plane } from '../../math/plane';
import { addScaled } from '../../math/vec3';
import { closestPointOnFace } from '../../shell/locate';
import type { Face } from '../../shell/types';
import { curveCentre, mapCurvePoints, spanSamples } from '../../spline/curve/shape';
import { planeOf } from '../../spline/surface/plane-of';
import type { NurbsCurve } from '../../spline/types';

/** The plane of a flat face that the curves were drawn on, with its normal outwards. They may overhang the face. */
export function planeUnder(
  faces: readonly Face[],
  curves: readonly NurbsCurve[],
  tolerance: number,
): Plane | undefined {
  const points = curves.flatMap((curve) => [curveCentre(curve), ...spanSamples(curve, 4)]);
  for (const face of faces) {
    const plane = planeOf(face.surface, face.reversed ? -1 : 1);
    if (!plane || points.some((point) => Math.abs(worldToPlane(plane, point)[2]) > tolerance)) continue;
    if (points.some((point) => closestPointOnFace(face, point).distance <= 2 * tolerance)) return plane;
  }
  return undefined;
}

/** A curve that was snapped to a display mesh floats a little, and a boolean would leave a skin or a gap there. */
export const pressedOnto = (plane: Plane, curve: NurbsCurve): NurbsCurve =>
  mapCurvePoints(curve, (point) => addScaled(point, plane.normal, -worldToPlane(plane, point)[2]));
