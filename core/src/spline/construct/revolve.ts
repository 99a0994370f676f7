import { ModelError } from '../../errors/model-error';
import type { Ray } from '../../math/plane';
import {
  addScaled,
  cross,
  dot,
  length,
  normalize,
  pointAt,
  setPoint,
  subtract,
  unpackPoints,
  type Vec3,
} from '../../math/vec3';
import { cutCurve } from '../curve/corners';
import { curveDomain, curveEnd, curveStart } from '../curve/evaluate';
import { intersectCurves, selfIntersections } from '../curve/intersect';
import { lineCurve } from '../curve/primitives';
import { spanSamples } from '../curve/shape';
import { bezierSegments, clampCurve } from '../curve/split';
import type { NurbsCurve } from '../types';

/** An axis of revolution, and where points lie with respect to it. */
export class Axis implements Ray {
  readonly origin: Vec3;
  readonly direction: Vec3;

  constructor({ origin, direction }: Ray) {
    if (!(length(direction) > 0))
      throw new ModelError('The axis has no length. Pick two points that are apart.', [origin]);
    [this.origin, this.direction] = [origin, normalize(direction)];
  }

  height = (point: Vec3): number => dot(subtract(point, this.origin), this.direction);
  /** From the axis to the point. */
  spoke = (point: Vec3): Vec3 => cross(cross(this.direction, subtract(point, this.origin)), this.direction);
  radius = (point: Vec3): number => length(this.spoke(point));
  foot = (point: Vec3): Vec3 => addScaled(this.origin, this.direction, this.height(point));
}

/**
 * The stretches of a profile that sweep out a surface, in order. What lies along the axis is left out, and the profile
 * is cut where it touches the axis. An end within the tolerance of the axis is put on it, so that the pole closes.
 */
export function turningPieces(profile: NurbsCurve, axis: Axis, tolerance: number): NurbsCurve[] {
  const isOnAxis = ({ points }: NurbsCurve): boolean =>
    unpackPoints(points).every((point) => axis.radius(point) <= tolerance);
  const cutAt = (curve: NurbsCurve, cuts: number[]): NurbsCurve[] =>
    (cuts.length > 0 ? cutCurve(curve, cuts) : [curve])
      .filter((piece) => !isOnAxis(piece))
      .map((piece) => withEndsOnAxis(piece, axis, tolerance));
  const heights = unpackPoints(profile.points).map(axis.height);
  const [low, high] = [Math.min(...heights) - 1, Math.max(...heights) + 1];
  const line = lineCurve(addScaled(axis.origin, axis.direction, low), addScaled(axis.origin, axis.direction, high));
  const pieces = cutAt(profile, bezierSegments(profile).filter(isOnAxis).flatMap(curveDomain)).flatMap((piece) =>
    cutAt(
      piece,
      intersectCurves(piece, line, tolerance).map(({ first }) => first),
    ),
  );
  if (pieces.length === 0) {
    throw new ModelError('The profile lies on the axis. Move it off the axis, or pick another axis.', [
      curveStart(profile),
    ]);
  }
  refuseCrossing(pieces, axis, tolerance);
  const knots = pieces.flatMap((piece) => selfIntersections(piece, tolerance / 100)).map(({ point }) => point);
  if (knots.length > 0) throw new ModelError('The profile crosses itself at the marked point. Trim it there.', knots);
  return pieces;
}

function withEndsOnAxis(piece: NurbsCurve, axis: Axis, tolerance: number): NurbsCurve {
  const clamped = clampCurve(piece);
  const near = [0, clamped.points.length / 3 - 1].filter((i) => axis.radius(pointAt(clamped.points, i)) <= tolerance);
  if (near.length === 0) return piece;
  const points = clamped.points.slice();
  for (const index of near) setPoint(points, index, axis.foot(pointAt(points, index)));
  return { ...clamped, points };
}

/** Pieces meet only on the axis, so a crossing shows as one that leaves it on the other side than the last arrived. */
function refuseCrossing(pieces: NurbsCurve[], axis: Axis, tolerance: number): void {
  const spokes = pieces.map((piece) =>
    spanSamples(piece, 16)
      .map(axis.spoke)
      .filter((spoke) => length(spoke) > tolerance),
  );
  const crossing = pieces.find((_, i) => {
    const [arriving, leaving] = [spokes[i].at(-1), spokes.at(i + 1)?.at(0)];
    return arriving && leaving && dot(arriving, leaving) < 0;
  });
  if (crossing) {
    throw new ModelError('The profile crosses the axis. Keep it on one side, or move the axis.', [curveEnd(crossing)]);
  }
}
