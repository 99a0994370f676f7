import { ModelError } from '../../errors/model-error';
import { requirePositive } from '../../errors/require';
import { planeToWorld, worldToPlane } from '../../math/plane';
import { addScaled, cross, distance, dot, length, scale, subtract, type Vec3 } from '../../math/vec3';
import { closestPointOnCurve } from '../curve/closest-point';
import { moveSeam } from '../curve/corners';
import { curveDomain, curvePoint, curveSize, curveStart, curveTangent, isCurveClosed } from '../curve/evaluate';
import { curveFeatures, isStraight } from '../curve/features';
import { rulerOf } from '../curve/ruler';
import { mapCurvePoints, spanSamples } from '../curve/shape';
import { reverseCurve, subCurve } from '../curve/split';
import type { NurbsCurve } from '../types';
import { carryProfile, type Leg, type Pose } from './carry-profile';
import { mitreOf, type Mitre } from './mitre';
import { normalOf } from './sections/outline';
import { closedWithin, type SeamChoice } from './sections/pair-sections';
import { cutStrips } from './sections/strips';
import { closingTwist, railPieces, stationOf, type Orientation, type RailPiece } from './sweep-rail';
import { morphProfiles, pairStations, sortStations, type Station, type Swept } from './sweep-sections';

export interface SweepOptions {
  orientation?: Orientation;
  /** In radians, and as a factor: what the profile gains over the length of the rail. */
  twist?: number;
  endScale?: number;
  /** One for each profile. */
  choices?: SeamChoice[];
}

interface Layout {
  pieces: RailPiece[];
  total: number;
  /** How far the profiles extend from the rail. */
  reach: number;
  closed: boolean;
  /** In the rail's own coordinates, without twist and growth. */
  stations: Station[];
  /** Gives a point the twist and the growth that belong to a place on the rail. */
  evolve: (local: Vec3, progress: number) => Vec3;
}

/** A profile whose plane is within this angle of the rail encloses nothing as it moves. */
const MIN_CROSSING = 0.01;
/** Legs that pass each other at a corner are bent together over this many times the profile's reach. */
const EASING = 3;

/** The length of the profile as seen along a direction. */
function widthSeen(profile: NurbsCurve, direction: Vec3): number {
  const points = spanSamples(profile, 4);
  return points.slice(1).reduce((sum, point, i) => sum + length(cross(subtract(point, points[i]), direction)), 0);
}

function requireCrossing(profile: NurbsCurve, tangent: Vec3): void {
  const normal = isCurveClosed(profile) ? normalOf(profile) : undefined;
  if (normal && Math.abs(dot(normal, tangent)) < MIN_CROSSING) {
    throw new ModelError(
      'The rail runs in the plane of the profile, which gives no volume. Turn the profile across the rail.',
      [curveStart(profile)],
    );
  }
  if (widthSeen(profile, tangent) <= 1e-6 * curveSize(profile))
    throw new ModelError('The profile runs along the rail. Turn it across the rail.', [curveStart(profile)]);
}

/** The part of the rail that is swept. Twist and growth count from a lone profile at its far end, or on a ring. */
function sweptPart(rail: NurbsCurve, places: Station[]): NurbsCurve {
  const [first, last] = [places[0].at, places[places.length - 1].at];
  if (isCurveClosed(rail)) return curveFeatures(rail).length > 0 ? rail : moveSeam(rail, first);
  if (places.length > 1) return subCurve(rail, first, last);
  return rulerOf(rail).fractionAt(first) > 1 - 1e-6 ? reverseCurve(rail) : rail;
}

/** Finds each profile's place on the rail, and its shape as seen from there. */
export function layOutSweep(
  drawn: NurbsCurve,
  profiles: readonly NurbsCurve[],
  { orientation = 'follow', twist = 0, endScale = 1 }: SweepOptions,
  tolerance: number,
): Layout {
  requirePositive(curveSize(drawn), 'length of the rail');
  requirePositive(endScale, 'end scale');
  const whole = closedWithin(drawn, tolerance);
  const closed = isCurveClosed(whole);
  const places = sortStations(
    profiles.map((profile, index) => ({ profile, index, at: stationOf(whole, profile, tolerance) })),
  );
  const rail = sweptPart(whole, places);
  const feet = places.map(({ at }) => curvePoint(whole, at));
  const reach =
    Math.max(1, endScale) *
    Math.max(...places.flatMap(({ profile }, i) => spanSamples(profile, 2).map((point) => distance(point, feet[i]))));
  // A mitre slides the points of its legs, which must not move a profile that has a shape or a turn of its own.
  const isPlain = places.length === 1 && twist === 0 && endScale === 1;
  const pieces = railPieces(
    rail,
    orientation,
    reach,
    isPlain ? [] : feet.map((foot) => closestPointOnCurve(rail, foot).t),
  );
  const total = pieces.reduce((sum, piece) => sum + piece.length, 0);
  const fullTwist = twist + (closed && orientation === 'follow' ? closingTwist(pieces) : 0);
  const turned = ([x, y, z]: Vec3, angle: number): Vec3 => {
    const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
    return [x * cosine - y * sine, x * sine + y * cosine, z];
  };
  const growth = (progress: number): number => 1 + (endScale - 1) * progress;

  const stations = places.map(({ profile, index }, i): Station => {
    const candidates = pieces.map((piece) => {
      const { t, distance: gap } = closestPointOnCurve(piece.curve, feet[i]);
      return {
        piece,
        t,
        gap,
        tangent: curveTangent(piece.curve, t, t > curveDomain(piece.curve)[0] ? 'before' : 'after'),
      };
    });
    const least = Math.min(...candidates.map(({ gap }) => gap));
    // At a corner, the profile belongs to the leg that it crosses more squarely.
    const { piece, t, tangent } = candidates
      .filter(({ gap }) => gap <= least + tolerance)
      .reduce((a, b) => (widthSeen(profile, b.tangent) > (1 + 1e-6) * widthSeen(profile, a.tangent) ? b : a));
    requireCrossing(profile, tangent);
    const along = rulerOf(piece.curve).fractionAt(t) * piece.length;
    const [frame, at] = [piece.frameAt(along), (piece.start + along) / total];
    const local = (point: Vec3): Vec3 => scale(turned(worldToPlane(frame, point), -fullTwist * at), 1 / growth(at));
    return { at, index, profile: mapCurvePoints(profile, local) };
  });
  return {
    pieces,
    total,
    reach,
    closed,
    stations: sortStations(stations),
    evolve: (local, progress) => scale(turned(local, fullTwist * progress), growth(progress)),
  };
}

/** The mitre before a piece, for any point of the profile. */
function mitreBefore(pieces: RailPiece[], index: number): ((local: Vec3) => Mitre) | undefined {
  const known = new Map<string, Mitre>();
  if (!pieces[index].afterCorner) return undefined;
  return (local) => {
    const key = local.join();
    const mitre = known.get(key) ?? mitreOf(pieces[(index + pieces.length - 1) % pieces.length], pieces[index], local);
    known.set(key, mitre);
    return mitre;
  };
}

/** Sweeps profiles along a rail: all of it for one profile, from the first to the last for several. Corners are mitred. */
export function sweepCurves(
  rail: NurbsCurve,
  profiles: readonly NurbsCurve[],
  options: SweepOptions,
  tolerance: number,
): Swept & { easedAt?: Vec3 } {
  const { orientation = 'follow', twist = 0, endScale = 1, choices = [] } = options;
  const { pieces, total, reach, closed, stations, evolve } = layOutSweep(rail, profiles, options, tolerance);
  const largest = Math.max(1, endScale);
  const pairing = pairStations(stations, choices, tolerance);
  const strips = cutStrips(pairing, tolerance / 4 / largest);
  const isParallel = orientation === 'parallel';
  const mitres = pieces.map((_, i) => (isParallel ? undefined : mitreBefore(pieces, i)));
  const facing = isParallel ? pairing.closed && normalOf(stations[0].profile) : undefined;
  const side = facing && Math.sign(dot(facing, curveTangent(pieces[0].curve, curveDomain(pieces[0].curve)[0])));
  let widest: { gap: number; place: Vec3 } = { gap: 0, place: [0, 0, 0] };

  const legs = pieces.map((piece, i): Leg => {
    const after = (i + 1) % pieces.length;
    const [first, last] = [mitres[i], closed || after > 0 ? mitres[after] : undefined];
    const nearness = (away: number): number =>
      Math.max(0, 1 - away / Math.min(1, (EASING * reach) / piece.length)) ** 3;
    const poseAt = (fraction: number): Pose => {
      const progress = (piece.start + fraction * piece.length) / total;
      const frame = piece.frameAt(fraction * piece.length);
      if (!first && !last) {
        const heading = isParallel ? facing && side && scale(facing, side) : frame.normal;
        const place = (local: Vec3): Vec3 => planeToWorld(frame, evolve(local, progress));
        return { progress, place, ...(heading && { heading: () => heading }) };
      }
      // The point keeps to its own path, but travels from one mitre to the other in place of the rail's corners.
      const slid = (local: Vec3): { point: Vec3; heading: Vec3 } => {
        const own = evolve(local, progress);
        const [from, to] = [first?.(own), last?.(own)];
        const along = (1 - fraction) * (from?.slides[1] ?? 0) + fraction * (piece.length + (to?.slides[0] ?? 0));
        const there = piece.frameAt(along);
        const [before, beyond] = [from, to].map((mitre): Vec3 => mitre?.gap ?? [0, 0, 0]);
        const mended = addScaled(scale(before, -nearness(fraction) / 2), beyond, nearness(1 - fraction) / 2);
        if (length(mended) > widest.gap) widest = { gap: length(mended), place: frame.origin };
        return { point: addScaled(planeToWorld(there, own), mended, 1), heading: there.normal };
      };
      return { progress, place: (local) => slid(local).point, heading: (local) => slid(local).heading };
    };
    const closes = endScale === 1 && Math.abs(Math.sin(twist / 2)) < 1e-12;
    return { guide: piece.curve, poseAt, periodic: closed && closes && pieces.length === 1 && !piece.afterCorner };
  });
  const bends = pieces.some(
    ({ curve }, i) =>
      mitres[i] && !(isStraight(curve) && isStraight(pieces[(i + pieces.length - 1) % pieces.length].curve)),
  );
  const fitted = largest * Math.max(...strips.map(({ deviation }) => deviation));
  const places = stations.map(({ at }) => at);
  const { patches, deviation } = carryProfile(
    legs.map((leg) => ({ ...leg, bends })),
    strips,
    (each) => morphProfiles(each, places, closed, (facing || undefined) ?? [0, 0, 1]),
    0.75 * tolerance,
  );
  const eased = widest.gap > 1e-4 * tolerance ? widest.gap : 0;
  const order = stations.map(({ index }) => index);
  return {
    patches,
    pairing,
    order,
    deviation: fitted + deviation + eased,
    ...(eased > tolerance && { easedAt: widest.place }),
  };
}
