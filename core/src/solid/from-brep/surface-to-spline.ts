import type { Plane, Ray } from '../../math/plane';
import { addScaled, cross, dot, scale, subtract, unpackPoints, type Vec3 } from '../../math/vec3';
import { clampTo, knotDomain, type Interval } from '../../spline/basis';
import { offsetSurface } from '../../spline/construct/offset-surface';
import { curveSize } from '../../spline/curve/evaluate';
import { clampedKnots } from '../../spline/knots/knot-vector';
import { subSpline } from '../../spline/knots/range';
import { editSurface, type Spline } from '../../spline/knots/spline';
import type { NurbsSurface } from '../../spline/types';
import type { AnalyticSurface, BrepCurve, BrepSurface } from '../brep/types';
import { conicArcs, type ParameterMap } from './conic-arcs';
import { curveToSpline } from './curve-to-spline';
import { unroll } from './periodic';

/** An offset surface is followed to this share of its size. */
const OFFSET_PRECISION = 2e-6;

/** Where a map is absent, the spline keeps that parameter. */
export interface SplineSurface {
  spline: NurbsSurface;
  mapU?: ParameterMap;
  mapV?: ParameterMap;
}

/** The part of a surface over these ranges, facing the same way. With `whole`, a spline may be left larger. */
export function surfaceToSpline(surface: BrepSurface, u: Interval, v: Interval, whole: boolean): SplineSurface {
  switch (surface.type) {
    case 'plane': {
      const { origin, xAxis, yAxis } = surface.frame;
      return extrude({ type: 'line', origin, direction: xAxis }, yAxis, u, v);
    }
    case 'extrusion':
      return extrude(surface.profile, surface.direction, u, v);
    case 'revolution':
      return revolve(surface.profile, surface, u, v);
    case 'spline': {
      const alongU = editSurface(surface.spline, 'u', (spline) => cover(spline, u, whole, surface.periodU));
      return { spline: editSurface(alongU, 'v', (spline) => cover(spline, v, whole, surface.periodV)) };
    }
    case 'offset': {
      const basis = surfaceToSpline(surface.basis, u, v, false);
      const tolerance = OFFSET_PRECISION * curveSize(basis.spline);
      return { ...basis, spline: offsetSurface(basis.spline, surface.distance, tolerance, () => false).surface };
    }
    default: {
      const { origin, xAxis, yAxis } = surface.frame;
      const heights = surface.type === 'sphere' ? v.map((t) => clampTo([-Math.PI / 2, Math.PI / 2], t)) : v;
      return revolve(meridianOf(surface), { origin, direction: cross(xAxis, yAxis) }, u, heights as Interval);
    }
  }
}

function meridianOf(surface: Exclude<AnalyticSurface, { type: 'plane' }>): BrepCurve {
  const { origin, xAxis, normal } = surface.frame;
  const rim = addScaled(origin, xAxis, surface.radius);
  const circle = (center: Vec3, radius: number): BrepCurve => {
    const frame: Plane = { origin: center, xAxis, yAxis: normal, normal: cross(xAxis, normal) };
    return { type: 'ellipse', frame, major: radius, minor: radius };
  };
  if (surface.type === 'sphere') return circle(origin, surface.radius);
  if (surface.type === 'torus') return circle(rim, surface.tubeRadius);
  const angle = surface.type === 'cone' ? surface.halfAngle : 0;
  return { type: 'line', origin: rim, direction: addScaled(scale(normal, Math.cos(angle)), xAxis, Math.sin(angle)) };
}

function extrude(profile: BrepCurve, direction: Vec3, u: Interval, v: Interval): SplineSurface {
  const { spline, map } = curveToSpline(profile, u);
  const { degree, knots, weights } = spline;
  const points = v.flatMap((t) => unpackPoints(spline.points).flatMap((point) => addScaled(point, direction, t)));
  const net = { points, ...(weights && { weights: [...weights, ...weights] }) };
  return { spline: { degreeU: degree, degreeV: 1, knotsU: knots, knotsV: clampedKnots(1, [], v), ...net }, mapU: map };
}

function revolve(profile: BrepCurve, { origin, direction }: Ray, u: Interval, v: Interval): SplineSurface {
  const { spline, map } = curveToSpline(profile, v);
  const arcs = conicArcs(u, 'ellipse');
  const rows = unpackPoints(spline.points);
  const points = rows.flatMap((point) => {
    const center = addScaled(origin, direction, dot(subtract(point, origin), direction));
    const spoke = subtract(point, center);
    return arcs.controls.flatMap(({ x, y }) => addScaled(addScaled(center, spoke, x), cross(direction, spoke), y));
  });
  const weights = rows.flatMap((_, row) => arcs.controls.map(({ weight }) => weight * (spline.weights?.[row] ?? 1)));
  return {
    spline: { degreeU: 2, degreeV: spline.degree, knotsU: arcs.knots, knotsV: spline.knots, points, weights },
    mapU: arcs.map,
    mapV: map,
  };
}

/** A face that uses only a sliver of its surface keeps that sliver and a margin. */
function cover(spline: Spline, [from, to]: Interval, whole: boolean, period?: number): Spline {
  if (period) return subSpline(unroll(spline, period, [from, to]), from, to);
  const [start, end] = knotDomain(spline.degree, spline.knots);
  const margin = whole ? 2 * (to - from) : 0;
  if (to <= start || from >= end || (from - margin <= start && to + margin >= end)) return spline;
  return subSpline(spline, from - margin, to + margin);
}
