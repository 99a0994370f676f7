import { ModelError } from '../../errors/model-error';
import type { Ray } from '../../math/plane';
import {
  addScaled,
  cross,
  distance,
  dot,
  length,
  lerp,
  normalize,
  pointAt,
  setPoint,
  subtract,
  unpackPoints,
  type Vec3,
} from '../../math/vec3';
import { closestPointOnCurve } from '../curve/closest-point';
import { curveSize } from '../curve/evaluate';
import { spanSamples } from '../curve/shape';
import { clampCurve } from '../curve/split';
import { surfaceOfRevolution } from '../surface/revolve';
import type { NurbsCurve } from '../types';
import { EXACT } from './follow';
import type { BuiltSurface } from './types';

/** Exact, except that an end within the tolerance of the axis is put on it, so that the pole closes. */
export function revolveCurve(profile: NurbsCurve, axis: Ray, angle: number, tolerance: number): BuiltSurface {
  if (!(length(axis.direction) > 0))
    throw new ModelError('The axis has no length. Pick two points that are apart.', [axis.origin]);
  const direction = normalize(axis.direction);
  const radial = (point: Vec3): Vec3 => cross(cross(direction, subtract(point, axis.origin)), direction);
  checkProfile(profile, radial, tolerance);

  const clamped = clampCurve(profile);
  const points = clamped.points.slice();
  let deviation = 0;
  for (const index of [0, points.length / 3 - 1]) {
    const miss = radial(pointAt(points, index));
    if (length(miss) > tolerance) continue;
    setPoint(points, index, addScaled(pointAt(points, index), miss, -1));
    deviation = Math.max(deviation, length(miss));
  }
  const exact = deviation <= EXACT * curveSize(profile);
  return {
    surface: surfaceOfRevolution(deviation > 0 ? { ...clamped, points } : profile, axis, angle),
    deviation: exact ? 0 : deviation,
  };
}

function checkProfile(profile: NurbsCurve, radial: (point: Vec3) => Vec3, tolerance: number): void {
  const samples = spanSamples(profile, 16);
  const away = samples
    .map((point) => ({ point, spoke: radial(point) }))
    .filter(({ spoke }) => length(spoke) > tolerance);
  if (away.length === 0)
    throw new ModelError('The profile lies on the axis. Move it off the axis, or pick another axis.', [samples[0]]);
  // Seen along the axis, a crossing takes the profile through the origin from one side to the other.
  const seen = { ...profile, points: unpackPoints(profile.points).flatMap(radial) };
  const turn = away.findIndex(({ spoke }, i) => i > 0 && dot(spoke, away[i - 1].spoke) < 0);
  if (turn > 0 && closestPointOnCurve(seen, [0, 0, 0]).distance <= tolerance) {
    const [before, after] = [away[turn - 1], away[turn]];
    const place = lerp(before.point, after.point, length(before.spoke) / distance(before.spoke, after.spoke));
    throw new ModelError('The profile crosses the axis. Keep it on one side, or move the axis.', [place]);
  }
}
