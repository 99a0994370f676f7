import { ModelError } from '../../errors/model-error';
import type { Ray } from '../../math/plane';
import { cross, distance, dot, length, subtract, unpackPoints, type Vec3 } from '../../math/vec3';
import type { Interval } from '../../spline/basis';
import { curveDomain, curvePoint } from '../../spline/curve/evaluate';
import { subCurve } from '../../spline/curve/split';
import { sampleParameters } from '../../spline/knots/knot-vector';
import { surfaceDomain } from '../../spline/surface/evaluate';
import type { NurbsCurve, NurbsSurface } from '../../spline/types';
import type { BrepCurve, BrepSurface } from '../brep/types';
import { bisect, evenSteps } from '../follow';
import { curveToSpline } from '../from-brep/curve-to-spline';
import { surfaceToSpline } from '../from-brep/surface-to-spline';
import { aroundClosedCurve } from './closed-spline';
import { parameterOn } from './curve-range';

export interface SplineUnder {
  spline: NurbsSurface;
  /** The surface covers these points twice, facing both ways. */
  hasTwin?: boolean;
}

const TURN: Interval = [0, 2 * Math.PI];

/** A swept or offset surface as a clamped spline that is large enough for these points of it. */
export function splineUnder(surface: BrepSurface, points: Vec3[], reversed: boolean): SplineUnder {
  switch (surface.type) {
    case 'spline':
      return surface;
    case 'extrusion': {
      const range = profileRange(surface.profile, points);
      const heights = (all: Vec3[]): Interval => spanOf(all.map((point) => dot(point, surface.direction)));
      const face = heights(points);
      const profile = heights(unpackPoints(curveToSpline(surface.profile, range).spline.points));
      return surfaceToSpline(surface, range, widened([face[0] - profile[1], face[1] - profile[0]]), false);
    }
    case 'revolution': {
      const whole = curveToSpline(surface.profile, profileRange(surface.profile, points, surface)).spline;
      const pieces = piecesBesideAxis(whole, surface);
      // A face without edges is a closed sheet by itself, so it is the one that its sense turns outwards.
      const outward = points.length > 0 ? [] : pieces.filter((piece) => rises(piece, surface) !== reversed);
      const [best, second] = (outward.length > 0 ? outward : pieces)
        .map((spline, _, all) => ({ spline, misfit: all.length > 1 ? misfitOf(spline, surface, points) : 0 }))
        .sort((a, b) => a.misfit - b.misfit);
      const profile: BrepCurve = { type: 'spline', spline: best.spline };
      const { spline } = surfaceToSpline({ ...surface, profile }, TURN, curveDomain(best.spline), false);
      return { spline, hasTwin: second && second.misfit < 1.01 * best.misfit };
    }
    case 'offset': {
      const basis = splineUnder(surface.basis, points, reversed);
      const { u, v } = surfaceDomain(basis.spline);
      return surfaceToSpline({ ...surface, basis: { type: 'spline', spline: basis.spline } }, u, v, false);
    }
    default:
      throw new Error(`A surface of kind ${surface.type} needs no spline.`);
  }
}

function profileRange(profile: BrepCurve, points: Vec3[], axis?: Ray): Interval {
  if (profile.type === 'spline') return curveDomain(profile.spline);
  if (profile.type === 'ellipse') return TURN;
  if (profile.type !== 'line' || !axis) throw new ModelError('It is swept from a curve without ends.');
  // Turning keeps each point's distance from the axis's origin.
  const farthest = spanOf(points.map((point) => distance(point, axis.origin)))[1] / length(profile.direction);
  const middle = parameterOn(profile, axis.origin);
  return widened([middle - farthest, middle + farthest]);
}

/** A profile that crosses the axis sweeps several sheets, which meet in poles. */
function piecesBesideAxis(profile: NurbsCurve, { origin, direction }: Ray): NurbsCurve[] {
  const spoke = (t: number): Vec3 => cross(subtract(curvePoint(profile, t), origin), direction);
  const ts = sampleParameters(profile.degree, profile.knots, 8);
  const widest = ts.map(spoke).reduce((best, next) => (length(next) > length(best) ? next : best));
  const radius = (t: number): number => dot(spoke(t), widest) / dot(widest, widest);
  const clear = ts.filter((t) => Math.abs(radius(t)) > 1e-6);
  const cuts = clear.flatMap((t, i) => {
    if (i === 0 || radius(t) * radius(clear[i - 1]) > 0) return [];
    const cut = bisect([clear[i - 1], t], (s) => radius(s) * radius(t) > 0);
    return length(spoke(cut)) < 1e-6 * length(widest) ? cut : [];
  });
  if (cuts.length === 0) return [profile];
  const [start, end] = curveDomain(profile);
  const [first, last] = [curvePoint(profile, start), curvePoint(profile, end)];
  if (distance(first, last) < 1e-9 * length(widest) && clear[0] === start) {
    return cuts.map((t, i) => aroundClosedCurve(profile, [t, cuts[i + 1] ?? cuts[0] + end - start]));
  }
  return [start, ...cuts].map((t, i) => subCurve(profile, t, cuts[i] ?? end));
}

/** A profile that runs up the axis sweeps a sheet whose front is outside. */
function rises(profile: NurbsCurve, { direction }: Ray): boolean {
  const [start, end] = curveDomain(profile).map((t) => curvePoint(profile, t));
  return dot(subtract(end, start), direction) > 0;
}

/** How far some of the points are from the profile, by their radii and heights. */
function misfitOf(profile: NurbsCurve, { origin, direction }: Ray, points: Vec3[]): number {
  const place = (point: Vec3): Vec3 => {
    const offset = subtract(point, origin);
    return [length(cross(offset, direction)), dot(offset, direction), 0];
  };
  const places = evenSteps(curveDomain(profile), 200).map((t) => place(curvePoint(profile, t)));
  const floor = distance(places[0], places[2]);
  return points
    .filter((_, i) => i % Math.ceil(points.length / 20) === 0)
    .map(place)
    .reduce((sum, point) => sum + Math.max(floor, Math.min(...places.map((each) => distance(each, point)))), 0);
}

const spanOf = (values: number[]): Interval => [
  values.reduce((a, b) => Math.min(a, b), Infinity),
  values.reduce((a, b) => Math.max(a, b), -Infinity),
];

function widened([low, high]: Interval): Interval {
  if (!(low < high)) throw new ModelError('It has no area.');
  return [low - 0.05 * (high - low), high + 0.05 * (high - low)];
}
