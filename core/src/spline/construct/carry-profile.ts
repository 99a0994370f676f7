// What both sweeps share: a profile is carried along one leg of the way after another, and the surface is fitted.

import { ModelError } from '../../errors/model-error';
import { cross, distance, dot, length, normalize, subtract, unpackPoints, type Vec3 } from '../../math/vec3';
import { parameterAt, type Interval } from '../basis';
import { curvePoint, curveSize } from '../curve/evaluate';
import { rulerOf } from '../curve/ruler';
import { subCurve } from '../curve/split';
import { approximateRows, basisOnBreaks, collocationParameters } from '../knots/approximate';
import { interpolateInBasis } from '../knots/interpolate';
import { breakpoints, evenBreaks, spanIntervals } from '../knots/knot-vector';
import { splineRowAt } from '../knots/range';
import { curveToSpline, splineToCurve, type Spline } from '../knots/spline';
import { surfaceDerivatives } from '../surface/evaluate';
import type { NurbsCurve, NurbsSurface } from '../types';
import { followExactly } from './follow';
import type { Strip } from './sections/strips';
import { onUnitSquare, stripSurface, unlessShut } from './strip-surface';
import { refineStrip, type Morph } from './sweep-sections';
import type { BuiltPatches } from './types';

/** Where the profile is at one moment. */
export interface Pose {
  /** How far along the whole way, from 0 to 1. */
  progress: number;
  /** From the profile's coordinates to the world. */
  place: (local: Vec3) => Vec3;
  /** The way that a point of the profile must move, unless the surface folds there. */
  heading?: (local: Vec3) => Vec3;
}

/** A smooth stretch of the way, which gives one row of faces. */
export interface Leg {
  /** Its knots and weights are tried first. */
  guide: NurbsCurve;
  /** By the fraction of the guide's length. */
  poseAt: (fraction: number) => Pose;
  /** It ends as it began. */
  periodic?: boolean;
  /** Placing is no affine map, so control points cannot just be placed. */
  bends?: boolean;
}

const FOLDS =
  'The surface would pass through itself at the marked bend. Ease the rail there, or make the profile smaller.';
const MAX_REFINEMENTS = 5;
/** Where a span is measured. The fit looks at none of these. */
const MEASURED = [0.09, 0.36, 0.61, 0.92];

/** The control points of the curve with the same knots and weights that follows the placed one. */
function placedPoints(curve: NurbsCurve, { place }: Pose, bends: boolean): number[] {
  if (!bends) return unpackPoints(curve.points).flatMap(place);
  const spline = curveToSpline(curve);
  const conditions = collocationParameters(spline).map((t) => {
    const [point, weight] = [place(curvePoint(curve, t)), splineRowAt(spline, t).at(3)];
    return { t, value: weight === undefined ? point : [...point.map((x) => x * weight), weight] };
  });
  return splineToCurve(interpolateInBasis(spline, conditions, spline.rational)).points;
}

const measuredParameters = ({ degree, knots }: Pick<Spline, 'degree' | 'knots'>, fractions = MEASURED): number[] =>
  spanIntervals(degree, knots).flatMap((span) => fractions.map((fraction) => parameterAt(span, fraction)));

/** Adds knots to the strips until they can follow the bent mitres. */
function refinedFor(legs: Leg[], given: Strip[], morphOf: (strips: Strip[]) => Morph, tolerance: number): Strip[] {
  const poses = legs.flatMap(({ bends, poseAt }) => (bends ? [0, 0.5, 1].map(poseAt) : []));
  let strips = given;
  for (let level = 0; poses.length > 0 && level < MAX_REFINEMENTS; level++) {
    const { profileAt } = morphOf(strips);
    const misses = (pose: Pose, curve: NurbsCurve): boolean => {
      const placed = { ...curve, points: placedPoints(curve, pose, true) };
      return measuredParameters(curve).some(
        (u) => distance(curvePoint(placed, u), pose.place(curvePoint(curve, u))) > tolerance,
      );
    };
    const coarse = strips.map(
      ({ curves: [{ degree, knots }] }, i) =>
        knots[0] !== knots[degree] || poses.some((pose) => misses(pose, profileAt(pose.progress)[i])),
    );
    if (!coarse.includes(true)) break;
    strips = strips.map((strip, i) => (coarse[i] ? refineStrip(strip) : strip));
  }
  return strips;
}

function splitLeg(leg: Leg, pinches: number[]): Leg[] {
  const [from, to] = [0, 1].map((fraction) => leg.poseAt(fraction).progress);
  const cuts = pinches.map((at) => (at - from) / (to - from)).filter((cut) => cut > 1e-6 && cut < 1 - 1e-6);
  if (cuts.length === 0) return [leg];
  const ruler = rulerOf(leg.guide);
  return spanIntervals(0, [0, ...cuts, 1]).map((part: Interval) => ({
    guide: subCurve(leg.guide, ruler.parameterAt(part[0]), ruler.parameterAt(part[1])),
    poseAt: (fraction) => leg.poseAt(parameterAt(part, fraction)),
    bends: leg.bends,
  }));
}

/** The largest distance, along the normal, from the true swept profile to the patches. It refuses a fold. */
function measure(
  patches: (NurbsSurface | undefined)[],
  along: Spline,
  poseAt: (v: number) => Pose,
  morph: Morph,
): number {
  let largest = 0;
  for (const v of measuredParameters(along, along.rows.length > 40 ? [0.36, 0.61] : MEASURED)) {
    const { progress, place, heading } = poseAt(v);
    for (const [i, profile] of morph.profileAt(progress).entries()) {
      const patch = patches[i];
      if (!patch) continue;
      for (const u of [0, ...measuredParameters(profile, profile.knots.length > 16 ? [0.36] : [0.28, 0.5]), 1]) {
        const local = curvePoint(profile, u);
        const { point, du, dv } = surfaceDerivatives(patch, u, v);
        if (heading && dot(normalize(dv), heading(local)) < -1e-3 && length(dv) > 1e-6 * length(du))
          throw new ModelError(FOLDS, [point]);
        const miss = subtract(place(local), point);
        const isEdge = u === 0 || u === 1;
        const gap = isEdge ? length(cross(miss, normalize(dv))) : Math.abs(dot(miss, normalize(cross(du, dv))));
        largest = Math.max(largest, gap);
      }
    }
  }
  return largest;
}

function carryAlong(
  leg: Leg,
  morph: Morph,
  tolerance: number,
): { patches: (NurbsSurface | undefined)[]; deviation: number } {
  const { guide, poseAt, periodic = false, bends = false } = leg;
  const rowAt = (fraction: number): number[] => {
    const pose = poseAt(fraction);
    return morph.profileAt(pose.progress).flatMap((curve) => placedPoints(curve, pose, bends));
  };
  const ruler = rulerOf(guide);
  const isShort = guide.points.length < 300;
  const exactly = Math.min(tolerance, 1e-8 * curveSize(guide));
  const exact = isShort ? followExactly(guide, (t) => rowAt(ruler.fractionAt(t)), exactly, periodic) : undefined;
  const spans = Math.max(periodic ? 8 : 2, Math.min(400, breakpoints(guide.degree, guide.knots).length - 1));
  const along = exact ?? approximateRows(rowAt, basisOnBreaks(3, evenBreaks(spans), periodic), tolerance).spline;
  let offset = 0;
  const patches = morph.profileAt(0).map((across) => {
    const [from, to] = [offset, (offset += (across.points.length / 3) * (along.rational ? 4 : 3))];
    return unlessShut(stripSurface({ ...along, rows: along.rows.map((row) => row.slice(from, to)) }, across));
  });
  const deviation = measure(patches, along, (v) => poseAt(exact ? ruler.fractionAt(v) : v), morph);
  return {
    patches: patches.map((patch) => patch && onUnitSquare(patch)),
    deviation: deviation > exactly ? deviation : 0,
  };
}

/** The deviation is from the strips as they are given, carried exactly. */
export function carryProfile(
  legs: Leg[],
  strips: Strip[],
  morphOf: (strips: Strip[]) => Morph,
  tolerance: number,
): BuiltPatches {
  const morph = morphOf(refinedFor(legs, strips, morphOf, tolerance / 3));
  const share = legs.some(({ bends }) => bends) ? 2 / 3 : 1;
  const rows = legs
    .flatMap((leg) => splitLeg(leg, morph.pinches))
    .map((leg) => carryAlong(leg, morph, share * tolerance));
  return {
    patches: strips.map((_, i) => rows.map(({ patches }) => patches[i])),
    deviation: Math.max(...rows.map(({ deviation }) => deviation)),
  };
}
