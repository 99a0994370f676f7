import { ModelError } from '../../errors/model-error';
import { planeFromNormal, planeToWorld, WORLD_XY, worldToPlane, type Plane } from '../../math/plane';
import {
  add,
  addScaled,
  angleBetween,
  cross,
  dot,
  length,
  scale,
  subtract,
  unpackPoints,
  type Vec3,
} from '../../math/vec3';
import { closestPointOnCurve } from '../curve/closest-point';
import { cornerParameters, smoothPieces } from '../curve/corners';
import { curveDomain, curvePoint, curveSize, curveStart, curveTangent, isCurveClosed } from '../curve/evaluate';
import { concatenateSplines } from '../curve/join';
import { curveLength } from '../curve/length';
import { curveCentre, mapCurvePoints, planeOfCurves } from '../curve/shape';
import { subCurve } from '../curve/split';
import { requirePositive } from '../../errors/require';
import { KINK_ANGLE } from '../kink-angles';
import { splineToSurface } from '../knots/spline';
import type { NurbsCurve } from '../types';
import { EXACT, followCurve } from './follow';
import { roundCorner, twistFreeFrames, uprightFrames, type FrameAt } from './rail-frames';
import { morphProfiles, sortStations } from './sweep-sections';
import type { BuiltSurface } from './types';

export interface SweepOptions {
  /** Follow turns the profile as little as possible, upright never banks it, and parallel never turns it. */
  orientation?: 'follow' | 'upright' | 'parallel';
  /** In radians, and as a factor: what the profile gains over the length of the rail. */
  twist?: number;
  endScale?: number;
}

/** A smooth piece of the rail. */
interface Leg {
  rail: NurbsCurve;
  frameAt: FrameAt;
  /** The fraction of the whole rail's length that lies before t. */
  progress: (t: number) => number;
}

/** Where the profile's plane cuts the rail nearest to the profile; failing that, the nearest point. */
function stationOf(rail: NurbsCurve, profile: NurbsCurve, tolerance: number): number {
  const centre = curveCentre(profile);
  const nearest = closestPointOnCurve(rail, centre).t;
  const plane = planeOfCurves([profile], tolerance, curveTangent(rail, nearest));
  const height = (t: number): number => (plane ? dot(subtract(curvePoint(rail, t), centre), plane.normal) : Infinity);
  const gap = (t: number): number => length(subtract(curvePoint(rail, t), centre));
  const ends = curveDomain(rail).filter(
    (t) => Math.abs(height(t)) <= tolerance && gap(t) <= gap(nearest) + curveSize(profile),
  );
  return ends.sort((a, b) => gap(a) - gap(b))[0] ?? nearest;
}

function legsOf(rail: NurbsCurve, orientation: SweepOptions['orientation']): Leg[] {
  const pieces = cornerParameters(rail).length > 0 ? smoothPieces(rail) : [rail];
  const total = curveLength(rail);
  let before = 0;
  let previous: Plane | undefined;
  return pieces.map((piece) => {
    const [start, end] = curveDomain(piece);
    const done = before;
    const frameAt: FrameAt =
      orientation === 'parallel'
        ? (t) => ({ ...WORLD_XY, origin: curvePoint(piece, t) })
        : orientation === 'upright'
          ? uprightFrames(piece)
          : twistFreeFrames(piece, previous);
    before += curveLength(piece);
    previous = frameAt(end);
    return { rail: piece, frameAt, progress: (t) => (done + curveLength(piece, [start, t])) / total };
  });
}

/** The turn that brings the frame back to itself at the end of a closed rail. */
function closingTwist(legs: Leg[]): number {
  const last = legs[legs.length - 1];
  const first = legs[0].frameAt(curveDomain(legs[0].rail)[0]);
  const arrived = roundCorner(last.frameAt(curveDomain(last.rail)[1]), first.normal);
  return Math.atan2(dot(cross(arrived, first.xAxis), first.normal), dot(arrived, first.xAxis));
}

/** Sweeps profiles along a rail: all of it for one profile, from the first to the last for several. Corners are mitred. */
export function sweepCurves(
  whole: NurbsCurve,
  profiles: readonly NurbsCurve[],
  { orientation = 'follow', twist = 0, endScale = 1 }: SweepOptions,
  tolerance: number,
): BuiltSurface {
  requirePositive(curveSize(whole), 'length of the rail');
  requirePositive(endScale, 'end scale');
  const closed = isCurveClosed(whole);
  const places = sortStations(profiles.map((profile) => ({ profile, at: stationOf(whole, profile, tolerance) })));
  const rail = places.length > 1 && !closed ? subCurve(whole, places[0].at, places[places.length - 1].at) : whole;
  const legs = legsOf(rail, orientation);
  const fullTwist = twist + (closed && orientation === 'follow' ? closingTwist(legs) : 0);

  const turnedFrame = (leg: Leg, t: number, progress: number): Plane => {
    const { origin, xAxis, yAxis, normal } = leg.frameAt(t);
    const angle = fullTwist * progress;
    return planeFromNormal(origin, normal, addScaled(scale(xAxis, Math.cos(angle)), yAxis, Math.sin(angle)));
  };
  const growth = (progress: number): number => 1 + (endScale - 1) * progress;
  const stations = sortStations(
    places.map(({ profile, at }) => {
      const feet = legs.map((leg) => ({ leg, ...closestPointOnCurve(leg.rail, curvePoint(whole, at)) }));
      const { leg, t } = feet.reduce((a, b) => (b.distance < a.distance - tolerance ? b : a));
      const progress = leg.progress(t);
      const frame = turnedFrame(leg, t, progress);
      return {
        at: progress,
        profile: mapCurvePoints(profile, (point) => scale(worldToPlane(frame, point), 1 / growth(progress))),
      };
    }),
  );
  if (orientation !== 'parallel') stations.forEach(({ profile }, i) => requireWidth(profile, places[i].profile));
  const largest = Math.max(1, endScale);
  const morph = morphProfiles(stations, closed, tolerance / largest);

  const fits = legs.map((leg, i) => {
    const [start, end] = curveDomain(leg.rail);
    const neighbour = (step: number): Leg | undefined =>
      orientation === 'parallel' ? undefined : closed ? legs[(i + step + legs.length) % legs.length] : legs[i + step];
    const mitres = [mitre(leg, start, neighbour(-1), 1), mitre(leg, end, neighbour(1), 0)];
    const rowAt = (t: number): number[] => {
      const progress = leg.progress(t);
      const frame = turnedFrame(leg, t, progress);
      const fraction = (t - start) / (end - start);
      return morph.rowAt(progress, (local) => {
        const point = planeToWorld(frame, scale(local, growth(progress)));
        return addScaled(point, frame.normal, (1 - fraction) * mitres[0](local) + fraction * mitres[1](local));
      });
    };
    const closes = endScale === 1 && Math.abs(Math.sin(twist / 2)) < 1e-12;
    return followCurve(leg.rail, rowAt, tolerance - largest * morph.deviation, {
      rational: morph.across.rational,
      closes,
    });
  });

  /** How far a point of the profile must slide along the tangent to reach the plane that halves a corner. */
  function mitre(leg: Leg, t: number, other: Leg | undefined, otherEnd: number): (local: Vec3) => number {
    const frame = turnedFrame(leg, t, leg.progress(t));
    const beyond = other ? curveTangent(other.rail, curveDomain(other.rail)[otherEnd]) : frame.normal;
    if (angleBetween(frame.normal, beyond) <= KINK_ANGLE) return () => 0;
    const halving = add(frame.normal, beyond);
    if (length(halving) < 0.1)
      throw new ModelError('The rail doubles back here. Round this corner first.', [frame.origin]);
    const slope = [frame.xAxis, frame.yAxis, frame.normal].map(
      (axis) => dot(axis, halving) / dot(frame.normal, halving),
    ) as Vec3;
    const size = growth(leg.progress(t));
    return (local) => -size * dot(local, slope);
  }

  const spline = fits.length > 1 ? concatenateSplines(fits.map((fit) => fit.spline)) : fits[0].spline;
  return {
    surface: splineToSurface(spline, 'v', morph.across),
    deviation: largest * morph.deviation + Math.max(...fits.map((fit) => fit.deviation)),
  };
}

function requireWidth(local: NurbsCurve, profile: NurbsCurve): void {
  const [[x, y], ...rest] = unpackPoints(local.points);
  if (rest.some((point) => Math.hypot(point[0] - x, point[1] - y) > EXACT * curveSize(local))) return;
  throw new ModelError('The profile runs along the rail. Turn it across the rail.', [curveStart(profile)]);
}
