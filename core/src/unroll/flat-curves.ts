import { unlessRefused } from '../errors/model-error';
import { boxDiagonal, boxesMeet, boxOfPoints } from '../math/box';
import { distance, type Vec3 } from '../math/vec3';
import { containsParameter, netBox } from '../shell/face';
import type { Face } from '../shell/types';
import { parameterAt, type Interval } from '../spline/basis';
import { arcThrough } from '../spline/construct/shapes';
import { closestPointOnCurve } from '../spline/curve/closest-point';
import { smoothPieces } from '../spline/curve/corners';
import { curveDomain, curvePoint, curveSize } from '../spline/curve/evaluate';
import { approximateCurve } from '../spline/curve/fit';
import { lineCurve } from '../spline/curve/primitives';
import { clampCurve } from '../spline/curve/split';
import { breakpoints, evenBreaks, multiplicity, sampleParameters } from '../spline/knots/knot-vector';
import { closestPointOnSurface } from '../spline/surface/closest-point';
import type { NurbsCurve } from '../spline/types';
import type { FlatMap } from './types';

const MAX_SAMPLES = 1024;
const BISECTIONS = 32;

/** Follows a function of a curve's parameter. What comes out as a line or an arc becomes one, as cutters prefer. */
function follow(source: NurbsCurve, [from, to]: Interval, pointAt: (t: number) => Vec3, tolerance: number): NurbsCurve {
  const { degree, knots } = source;
  const margin = 1e-6 * (to - from);
  const inner = breakpoints(degree, knots)
    .filter((t) => t > from + margin && t < to - margin)
    .flatMap((t) => (multiplicity(knots, t) >= degree ? [t, t, t] : [t]));
  const { curve } = approximateCurve(
    pointAt,
    inner.length > 0 ? [from, ...inner, to] : evenBreaks(4, [from, to]),
    tolerance,
  );
  const [start, middle, end] = [from, (from + to) / 2, to].map(pointAt);
  if (distance(start, end) <= tolerance) return curve;
  const checks = sampleParameters(curve.degree, curve.knots, 2);
  const fits = (shape: NurbsCurve | undefined): shape is NurbsCurve =>
    shape !== undefined && checks.every((t) => closestPointOnCurve(shape, pointAt(t)).distance <= tolerance);
  return (
    [lineCurve(start, end)].find(fits) ?? [unlessRefused(() => arcThrough(start, middle, end))].find(fits) ?? curve
  );
}

/** The flat image of a curve in (u, v), in smooth pieces. */
export function mapTrim(trim: NurbsCurve, map: FlatMap, tolerance: number): NurbsCurve[] {
  return smoothPieces(clampCurve(trim)).map((piece) => {
    const pointAt = (t: number): Vec3 => {
      const [u, v] = curvePoint(piece, t);
      return map(u, v);
    };
    return follow(piece, curveDomain(piece), pointAt, tolerance);
  });
}

interface Foot {
  t: number;
  point: Vec3;
  /** Absent where the curve is off the face. */
  flat?: Vec3;
}

/** The flat images of the stretches of a curve that lie on a face. One ends where it leaves or crosses a seam. */
export function mapCurveOnFace(face: Face, curve: NurbsCurve, map: FlatMap, tolerance: number): NurbsCurve[] {
  const box = netBox(face);
  if (!boxesMeet(box, boxOfPoints(curve.points), tolerance)) return [];
  return smoothPieces(clampCurve(curve)).flatMap((piece) => {
    function footAt(t: number): Foot {
      const point = curvePoint(piece, t);
      if (!boxesMeet(box, { min: point, max: point }, tolerance)) return { t, point };
      const { u, v, distance: gap } = closestPointOnSurface(face.surface, point);
      return gap <= tolerance && containsParameter(face, u, v) ? { t, point, flat: map(u, v) } : { t, point };
    }
    const flatAt = (t: number): Vec3 => {
      const { u, v } = closestPointOnSurface(face.surface, curvePoint(piece, t));
      return map(u, v);
    };
    const wanted = Math.min(MAX_SAMPLES, 48 * Math.max(1, curveSize(piece) / boxDiagonal(box)));
    const spans = breakpoints(piece.degree, piece.knots).length - 1;
    const feet = sampleParameters(piece.degree, piece.knots, Math.ceil(wanted / spans)).map(footAt);
    return stretchesOnFace(feet, footAt, tolerance)
      .filter((stretch) => evenBreaks(3, stretch).some((t) => distance(flatAt(t), flatAt(stretch[0])) > 10 * tolerance))
      .map((stretch) => follow(piece, stretch, flatAt, tolerance / 10));
  });
}

function stretchesOnFace(feet: Foot[], footAt: (t: number) => Foot, tolerance: number): Interval[] {
  const adjoin = (a: Foot, b: Foot): boolean =>
    a.flat !== undefined &&
    b.flat !== undefined &&
    distance(a.flat, b.flat) <= 3 * distance(a.point, b.point) + tolerance;

  /** How far the curve stays on the face from one foot towards the next. */
  function lastOnFace(on: Foot, beyond: number): number {
    let [inside, outside] = [on, beyond];
    for (let i = 0; i < BISECTIONS; i++) {
      const middle = footAt(parameterAt([inside.t, outside], 0.5));
      if (adjoin(inside, middle)) inside = middle;
      else outside = middle.t;
    }
    return inside.t;
  }

  const stretches: Interval[] = [];
  let from = feet[0].t;
  feet.forEach((foot, i) => {
    if (!foot.flat) return;
    if (i > 0 && !adjoin(feet[i - 1], foot)) from = lastOnFace(foot, feet[i - 1].t);
    if (i === feet.length - 1) stretches.push([from, foot.t]);
    else if (!adjoin(foot, feet[i + 1])) stretches.push([from, lastOnFace(foot, feet[i + 1].t)]);
  });
  return stretches;
}
