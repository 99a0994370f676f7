import { transformPoints, type Affine } from '../../math/affine';
import { distance, type Vec3 } from '../../math/vec3';
import { curveSize } from '../../spline/curve/evaluate';
import { concatenateCurves } from '../../spline/curve/join';
import { lineCurve, polylineCurve, unitArc } from '../../spline/curve/primitives';
import { withDomain } from '../../spline/curve/split';
import type { NurbsCurve } from '../../spline/types';

/** More curves than this cannot be joined in one call. */
const BATCH = 10_000;

export const placeCurve = (curve: NurbsCurve, map: Affine): NurbsCurve => ({
  ...curve,
  points: transformPoints(map, curve.points),
});

/** The curve centre + u·cos t + v·sin t, from one angle to another. */
export function ellipseArc(centre: Vec3, u: Vec3, v: Vec3, start: number, end: number): NurbsCurve {
  const { knots, corners, weights } = unitArc(start, end);
  const points = corners.flatMap(([x, y]) => centre.map((value, axis) => value + x * u[axis] + y * v[axis]));
  return { degree: 2, knots, points, weights };
}

export const withEnds = (curve: NurbsCurve, from: Vec3, to: Vec3): NurbsCurve => ({
  ...curve,
  points: [...from, ...curve.points.slice(3, -3), ...to],
});

function joinAll(curves: NurbsCurve[]): NurbsCurve {
  if (curves.length <= BATCH) return concatenateCurves(curves);
  const middle = curves.length >> 1;
  return concatenateCurves([joinAll(curves.slice(0, middle)), joinAll(curves.slice(middle))]);
}

/** One curve that is drawn piece by piece, as with a pen. */
export class Outline {
  private readonly corners: Vec3[];
  /** The pieces that are not straight, by the corner that they leave. */
  private readonly bends = new Map<number, NurbsCurve>();

  constructor(start: Vec3) {
    this.corners = [start];
  }

  get end(): Vec3 {
    return this.corners[this.corners.length - 1];
  }

  /** Straight, or along `bend`, whose ends are put exactly in place. */
  drawTo(point: Vec3, bend?: NurbsCurve): void {
    if ((bend ? curveSize(bend) : distance(this.end, point)) === 0) return;
    if (bend) this.bends.set(this.corners.length - 1, withEnds(bend, this.end, point));
    this.corners.push(point);
  }

  /** Nothing if the pen has not moved. */
  curve(): NurbsCurve | undefined {
    const { corners, bends } = this;
    if (corners.length < 2) return undefined;
    if (bends.size === 0) return polylineCurve(corners);
    const pieces = corners.slice(1).map((to, i) => bends.get(i) ?? lineCurve(corners[i], to));
    const sizes = pieces.map(curveSize);
    // Parameters follow length, but even a speck must keep a span of its own.
    const total = sizes.reduce((sum, size) => sum + size);
    const joined = joinAll(pieces.map((piece, i) => withDomain(piece, [0, Math.max(sizes[i] / total, 1e-7) || 1])));
    return withEnds(withDomain(joined, [0, 1]), corners[0], this.end);
  }
}
