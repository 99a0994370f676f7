// A face that is turned about an axis and meets it in a point, as a nose cone does. Its offset is the offset of its
// profile, cut or carried on to the axis, and turned likewise.

import { ModelError } from '../../errors/model-error';
import { planeFromNormal, worldToPlane, type Plane } from '../../math/plane';
import { arcThrough } from '../../math/through-points';
import { addScaled, distance, dot, subtract, unpackPoints, type Vec3 } from '../../math/vec3';
import { clampTo, parameterAt } from '../../spline/basis';
import { stripSurface } from '../../spline/construct/strip-surface';
import { curvePoint, curveSize } from '../../spline/curve/evaluate';
import { KINK_ANGLE } from '../../spline/kink-angles';
import { approximateRows, basisOnBreaks } from '../../spline/knots/approximate';
import { breakpoints, sampleParameters } from '../../spline/knots/knot-vector';
import { surfaceDomain, surfacePoint } from '../../spline/surface/evaluate';
import { surfaceNormal } from '../../spline/surface/normal';
import { isocurve, transposeSurface } from '../../spline/surface/split';
import type { NurbsCurve, NurbsSurface } from '../../spline/types';
import { poleLimits } from '../resurface/support';

/** As a fraction of the size. */
const ROUNDNESS = 1e-7;
/** As a fraction of the tolerance. */
const PRECISION = 0.02;
/** The tip's shift along the profile fades out over this many times its own length. */
const FADE = 4;

interface Turned {
  /** Its u goes round the axis. */
  surface: NurbsSurface;
  isTransposed: boolean;
  /** Its normal is the axis, and its x axis points at the profile. */
  frame: Plane;
  ring: NurbsCurve;
  radius: number;
}

/** A point of a profile: its distance from the axis, 0, and its height. */
type Profile = (v: number) => Vec3;

/** Where a point of the ring goes, when the ring passes through this point of the profile. */
const onRing = ({ frame, radius }: Turned, point: Vec3, [away, , height]: Vec3): Vec3 =>
  addScaled(addScaled(frame.origin, subtract(point, frame.origin), away / radius), frame.normal, height);

/** For a surface with a pole. */
export function asTurned(given: NurbsSurface): Turned | undefined {
  const [left, , right] = poleLimits(given);
  const isTransposed = Number.isFinite(left) || Number.isFinite(right);
  const surface = isTransposed ? transposeSurface(given) : given;
  const limit = ROUNDNESS * curveSize(surface);
  const ring = isocurve(surface, 'v', parameterAt(surfaceDomain(surface).v, 0.43));
  const around = sampleParameters(ring.degree, ring.knots, ring.degree + 2);
  const points = around.map((u) => curvePoint(ring, u));
  const circle = arcThrough(points, limit);
  if (!circle) return undefined;
  const { origin, normal } = circle.frame;
  const frame = planeFromNormal(origin, normal, subtract(points[0], origin));
  const turned = { surface, isTransposed, frame, ring, radius: circle.radius };
  const isRound = sampleParameters(surface.degreeV, surface.knotsV, surface.degreeV + 1).every((v) => {
    const local = worldToPlane(frame, surfacePoint(surface, around[0], v));
    return around.every((u, i) => distance(surfacePoint(surface, u, v), onRing(turned, points[i], local)) <= limit);
  });
  return isRound ? turned : undefined;
}

/** Beyond its ends the profile runs straight on. */
function offsetProfile({ surface, frame }: Turned, offset: number): Profile {
  const { u, v: domain } = surfaceDomain(surface);
  const within: Profile = (v) =>
    worldToPlane(frame, addScaled(surfacePoint(surface, u[0], v), surfaceNormal(surface, u[0], v), offset));
  return (v) => {
    if (v >= domain[0] && v <= domain[1]) return within(v);
    const [end, inside] = (v < domain[0] ? [0, 1e-4] : [1, 1 - 1e-4]).map((at) => parameterAt(domain, at));
    return addScaled(within(end), subtract(within(inside), within(end)), (v - end) / (inside - end));
  };
}

/** The step in v from a pole to where the profile meets the axis. It is NaN if that is more than `room` away. */
function shiftToAxis(profile: Profile, pole: number, room: number): number {
  const isBeyond = (shift: number): boolean => profile(pole + shift)[0] < 0;
  let [near, far] = [0, isBeyond(0) ? room : -room];
  if (isBeyond(far) === isBeyond(0)) return NaN;
  for (let i = 0; i < 50; i++) {
    const middle = (near + far) / 2;
    [near, far] = isBeyond(middle) === isBeyond(0) ? [middle, far] : [near, middle];
  }
  return near;
}

/** The offset along the surface's normal, with the same parameters away from its tips. Nothing if it has no such tip. */
export function offsetRoundTip(given: NurbsSurface, offset: number, tolerance: number): NurbsSurface | undefined {
  const turned = asTurned(given);
  if (!turned) return undefined;
  const { surface, isTransposed, ring } = turned;
  const profile = offsetProfile(turned, isTransposed ? -offset : offset);
  const domain = surfaceDomain(surface).v;
  const [, bottom, , top] = poleLimits(surface);
  const poles = [bottom, top].filter(Number.isFinite);
  const tips = poles.filter((pole) => Math.abs(profile(pole)[0]) > KINK_ANGLE * Math.abs(offset));
  if (tips.length === 0) return undefined;
  const span = domain[1] - domain[0];
  const shifts = tips.map((pole) => {
    const shift = shiftToAxis(profile, pole, ((pole === bottom ? 0.9 : -0.9) * span) / poles.length);
    if (Number.isNaN(shift)) throw new ModelError('A tip is too slender for it.', [placeOf(turned, pole)]);
    const reach = Math.min(span / poles.length, FADE * Math.abs(shift));
    // Without room for a gentle fade, only a straight one keeps the parameter rising.
    const power = reach < FADE * Math.abs(shift) ? 1 : 3;
    return (v: number): number => shift * Math.max(0, 1 - Math.abs(v - pole) / reach) ** power;
  });
  const moved = (v: number): number => shifts.reduce((sum, shiftAt) => sum + shiftAt(v), v);

  const own = offsetProfile(turned, 0);
  const folded = sampleParameters(surface.degreeV, surface.knotsV, 24)
    .map(moved)
    .find(
      (v, i, all) => i > 0 && dot(subtract(profile(v), profile(all[i - 1])), subtract(own(v), own(all[i - 1]))) <= 0,
    );
  if (folded !== undefined) throw new ModelError('A bend is too tight for it.', [placeOf(turned, folded)]);

  const points = unpackPoints(ring.points);
  const basis = basisOnBreaks(3, breakpoints(surface.degreeV, surface.knotsV));
  const { spline } = approximateRows((v) => profile(moved(v)), basis, PRECISION * tolerance);
  const rows = spline.rows.map(([away, , height], i) => {
    const isOnAxis = (i === 0 && poles.includes(bottom)) || (i === spline.rows.length - 1 && poles.includes(top));
    return points.flatMap((point) => onRing(turned, point, [isOnAxis ? 0 : away, 0, height]));
  });
  const made = stripSurface({ ...spline, rows }, ring);
  return isTransposed ? transposeSurface(made) : made;
}

function placeOf({ surface }: Turned, v: number): Vec3 {
  const domain = surfaceDomain(surface);
  return surfacePoint(surface, domain.u[0], clampTo(domain.v, v));
}
