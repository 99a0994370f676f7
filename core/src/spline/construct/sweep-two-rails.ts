import { ModelError } from '../../errors/model-error';
import { invertRising, monotoneMap } from '../../math/monotone-map';
import { planeFromNormal, planeToWorld, worldToPlane, type Plane } from '../../math/plane';
import { add, distance, dot, subtract, type Vec3 } from '../../math/vec3';
import { closestPointOnCurve } from '../curve/closest-point';
import { cornerParameters, moveSeam } from '../curve/corners';
import { curveEnd, curvePoint, curveSize, curveStart, isCurveClosed } from '../curve/evaluate';
import { intersectCurves } from '../curve/intersect';
import { mapCurvePoints } from '../curve/shape';
import { reverseCurve, subCurve, withDomain } from '../curve/split';
import { approximateRows } from '../knots/approximate';
import { evenBreaks } from '../knots/knot-vector';
import { splineToSurface } from '../knots/spline';
import type { NurbsCurve } from '../types';
import { alignSections, runningLike } from './align-sections';
import { EXACT, smoothBasis } from './follow';
import { unbrokenHeading } from './rail-frames';
import { morphProfiles, sortStations } from './sweep-sections';
import type { BuiltSurface } from './types';

/** Where the profile touches a rail. */
function contact(rail: NurbsCurve, profile: NurbsCurve, tolerance: number): { t: number; point: Vec3 } {
  const [crossing] = intersectCurves(rail, profile, tolerance);
  if (crossing) return { t: crossing.first, point: crossing.point };
  const ends = [curveStart(profile), curveEnd(profile)].map((point) => ({
    end: point,
    ...closestPointOnCurve(rail, point),
  }));
  const { end, point, distance: gap } = ends[0].distance <= ends[1].distance ? ends[0] : ends[1];
  throw new ModelError(`A profile misses a rail by ${+gap.toPrecision(3)}. Snap its ends onto both rails.`, [
    end,
    point,
  ]);
}

/** The rails running the same way on [0, 1]. Closed ones start at the profile. */
function pairRails(rails: NurbsCurve[], profile: NurbsCurve, tolerance: number): NurbsCurve[] {
  const [first, second] = alignSections(rails);
  const paired = isCurveClosed(first)
    ? [first, second].map((rail) => moveSeam(rail, contact(rail, profile, tolerance).t))
    : [first, runningLike(first, second)];
  return paired.map((rail) => withDomain(rail, [0, 1]));
}

/**
 * Sweeps profiles that touch both rails, stretching them to span the gap. Their height grows with their width
 * unless `keepHeight`. One profile covers all of the rails; several cover the part between them.
 */
export function sweepTwoRails(
  rails: [NurbsCurve, NurbsCurve],
  profiles: readonly NurbsCurve[],
  { keepHeight = false }: { keepHeight?: boolean },
  tolerance: number,
): BuiltSurface {
  if (profiles.length === 0) throw new ModelError('Select at least one profile to sweep.');
  let [left, right] = pairRails(rails, profiles[0], tolerance);
  const closed = isCurveClosed(left);
  const placeOn = (rail: NurbsCurve, profile: NurbsCurve): number => {
    const { t } = contact(rail, profile, tolerance);
    return closed && t > 1 - 1e-6 ? 0 : t;
  };
  const ordered = sortStations(profiles.map((profile) => ({ profile, at: placeOn(left, profile) }))).map(
    ({ profile }) => profile,
  );
  const crossed = ordered.find((profile, i) => i > 0 && placeOn(right, profile) <= placeOn(right, ordered[i - 1]));
  if (crossed)
    throw new ModelError('Two profiles cross between the rails. Put them in the same order on both.', [
      curveStart(crossed),
    ]);
  if (ordered.length > 1 && !closed) {
    [left, right] = [left, right].map((rail) =>
      withDomain(subCurve(rail, placeOn(rail, ordered[0]), placeOn(rail, ordered[ordered.length - 1])), [0, 1]),
    );
  }
  const pairs = ordered.map((profile) => [placeOn(left, profile), placeOn(right, profile)]);
  const inner = pairs.filter((pair) => pair.every((t) => t > 1e-6 && t < 1 - 1e-6));
  const opposite = monotoneMap([0, ...inner.map(([s]) => s), 1], [0, ...inner.map(([, t]) => t), 1]);

  const headings = [left, right].map(unbrokenHeading);

  /** x spans the gap, y heads along the rails and z is the height. */
  const frameAt = (t: number): { frame: Plane; width: number } => {
    const [from, to] = [curvePoint(left, t), curvePoint(right, opposite(t))];
    const width = distance(from, to);
    // Where the rails meet, the direction of the gap is that of a moment before.
    const near = width > 1e-9 * curveSize(left) ? t : t + (t < 0.5 ? 1e-6 : -1e-6);
    const gap = subtract(curvePoint(right, opposite(near)), curvePoint(left, near));
    const heading = add(headings[0](near), headings[1](opposite(near)));
    const { xAxis, yAxis, normal } = planeFromNormal(from, gap, heading);
    return { frame: { origin: from, xAxis: normal, yAxis: xAxis, normal: yAxis }, width };
  };
  const stretch = ([x, y, z]: Vec3, factor: number): Vec3 => [x * factor, y * factor, keepHeight ? z : z * factor];

  const stations = ordered.map((profile, i) => {
    const { frame, width } = frameAt(pairs[i][0]);
    if (width <= tolerance)
      throw new ModelError('The rails meet at a profile. Put the profile where they are apart.', [frame.origin]);
    const forwards = dot(subtract(curveEnd(profile), curveStart(profile)), frame.xAxis) >= 0;
    return {
      at: pairs[i][0],
      profile: mapCurvePoints(forwards ? profile : reverseCurve(profile), (point) =>
        stretch(worldToPlane(frame, point), 1 / width),
      ),
    };
  });
  const largest = Math.max(keepHeight ? 1 : 0, ...evenBreaks(16).map((t) => frameAt(t).width));
  const morph = morphProfiles(stations, closed, tolerance / largest);
  const rowAt = (t: number): number[] => {
    const { frame, width } = frameAt(t);
    return morph.rowAt(t, (local) => planeToWorld(frame, stretch(local, width)));
  };
  const corners = [...cornerParameters(left), ...cornerParameters(right).map((t) => invertRising(opposite, t))];
  const basis = smoothBasis(left, corners, closed);
  const fit = approximateRows(rowAt, basis, tolerance - largest * morph.deviation, { rational: morph.across.rational });
  const deviation = fit.deviation + largest * morph.deviation;
  return {
    surface: splineToSurface(fit.spline, 'v', morph.across),
    deviation: deviation > EXACT * curveSize(left) ? deviation : 0,
  };
}
