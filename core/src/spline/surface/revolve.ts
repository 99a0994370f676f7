import type { Ray } from '../../math/plane';
import { addScaled, cross, dot, length, normalize, subtract, unpackPoints } from '../../math/vec3';
import { curveSize } from '../curve/evaluate';
import { FULL_TURN, unitArc } from '../curve/primitives';
import type { NurbsCurve, NurbsSurface } from '../types';

/** Exact. u runs round the axis, anticlockwise for a positive angle, and v is the profile's parameter. */
export function surfaceOfRevolution(profile: NurbsCurve, axis: Ray, angle = FULL_TURN): NurbsSurface {
  const direction = normalize(axis.direction);
  const arc = unitArc(0, angle);
  const onAxis = 1e-13 * curveSize(profile) + 4 * Number.EPSILON * length(axis.origin);
  const points = unpackPoints(profile.points).flatMap((point) => {
    const offset = subtract(point, axis.origin);
    const radial = addScaled(offset, direction, -dot(offset, direction));
    const sideways = cross(direction, radial);
    if (length(radial) <= onAxis) return arc.corners.flatMap(() => point);
    return arc.corners.flatMap(([x, y]) => addScaled(addScaled(point, radial, x - 1), sideways, y));
  });
  const weights = Array.from({ length: profile.points.length / 3 }, (_, j) =>
    arc.weights.map((weight) => weight * (profile.weights?.[j] ?? 1)),
  ).flat();
  return { degreeU: 2, degreeV: profile.degree, knotsU: arc.knots, knotsV: profile.knots, points, weights };
}
