import { ModelError } from '../../errors/model-error';
import { addScaled, dot, normalize, scale } from '../../math/vec3';
import { knotDomain } from '../../spline/basis';
import { matchCurve, ORDER } from '../../spline/construct/match-curve';
import type { Contact } from '../../spline/construct/types';
import { curveDomain, curvePoint } from '../../spline/curve/evaluate';
import { closestPointOnCurve } from '../../spline/curve/closest-point';
import { approximateRows } from '../../spline/knots/approximate';
import { makeCompatible } from '../../spline/knots/compatible';
import { raiseDegree } from '../../spline/knots/degree';
import { rescaleKnots } from '../../spline/knots/knot-vector';
import {
  asRational,
  curveToSpline,
  otherDirection,
  splineToSurface,
  surfaceBasis,
  surfaceToSpline,
  type Spline,
} from '../../spline/knots/spline';
import { surfaceDomain } from '../../spline/surface/evaluate';
import { clampSurface, isocurve, reverseSurface } from '../../spline/surface/split';
import type { NurbsSurface } from '../../spline/types';
import { edgeStarts, fractionAt, pointOnEdge, type Border, type BorderEdge } from '../border/border';
import { departureAt, type Departure } from '../border/departure';
import { pairBorders } from '../border/pair-borders';
import { fitTolerance } from '../border/strips';
import { boundaryCurve } from '../edges';
import { domainRect } from '../face';
import { fixedAlong, isFarSide, sideUnder } from '../sides';
import type { Face, PatchSide } from '../types';
import { isWholeIsocurve } from './blend-borders';
import { matchEdge, TRIMMED_EDGE, withoutIdleWeights } from './match-edge';

function sideOf(edge: BorderEdge): PatchSide {
  const curve = boundaryCurve(edge);
  const side = sideUnder(domainRect(edge.face.surface), curve);
  if (side === undefined) throw new ModelError(TRIMMED_EDGE, [pointOnEdge(edge, (edge.from + edge.to) / 2)]);
  return side;
}

/** Turns the surface so that a side comes first in its direction, or back again. */
const sideFirst = (surface: NurbsSurface, side: PatchSide): NurbsSurface =>
  isFarSide(side) ? reverseSurface(surface, fixedAlong(side)) : surface;

/** Neighbours stay joined only if they bend alike, and for that they need the same knots across. */
function withCommonKnots(surfaces: NurbsSurface[], sides: PatchSide[]): NurbsSurface[] {
  const splines = surfaces.map((surface, i) => surfaceToSpline(surface, fixedAlong(sides[i])));
  return makeCompatible(splines).map((spline, i) => {
    const across = fixedAlong(sides[i]);
    const knots = rescaleKnots(spline.degree, spline.knots, knotDomain(splines[i].degree, splines[i].knots));
    return splineToSurface({ ...spline, knots }, across, surfaceBasis(surfaces[i], otherDirection(across)));
  });
}

/** Matches every isocurve that starts on a side to the path that `targetAt` gives for its parameter. */
function matchIsocurves(
  surface: NurbsSurface,
  side: PatchSide,
  targetAt: (t: number) => Departure,
  contact: Contact,
  tolerance: number,
): NurbsSurface {
  const along = otherDirection(fixedAlong(side));
  const rational = !!surface.weights;
  const matchedAt = (t: number): Spline => {
    const { point, velocity, acceleration } = targetAt(t);
    const tangent = normalize(velocity);
    const curvature = scale(addScaled(acceleration, tangent, -dot(acceleration, tangent)), 1 / dot(velocity, velocity));
    const spline = curveToSpline(
      matchCurve(isocurve(surface, along, t), 'start', { point, tangent, curvature }, contact),
    );
    return rational ? asRational(spline) : spline;
  };
  const own = surfaceToSpline(surface, along);
  const { degree, knots } = raiseDegree(own, Math.max(5, own.degree));
  const rowAt = (t: number): number[] => matchedAt(t).rows.flat();
  const { spline } = approximateRows(rowAt, { degree, knots }, tolerance, { rational, maxRows: 400 });
  return withoutIdleWeights(splineToSurface(spline, along, matchedAt(surfaceDomain(surface)[along][0])));
}

/** The faces along one chain of untrimmed edges, bent to carry on another chain. There is one for each edge. */
export function matchBorder(moving: Border, target: Border, contact: Contact, tolerance: number): Face[] {
  const { edges } = moving;
  const sides = edges.map(sideOf);
  const { second, toSecond } = pairBorders(moving, target);
  if (!moving.closed && [moving, target].every(isWholeIsocurve))
    return [matchEdge(edges[0], target.edges[0], ORDER[contact], tolerance).face];
  const twice = edges.find(({ face }, i) => edges.findIndex((other) => other.face === face) < i);
  if (twice) {
    throw new ModelError('Only one side of a face can be matched at a time. Pick fewer edges.', [
      pointOnEdge(twice, twice.from),
    ]);
  }
  const turned = edges.map(({ face }, i) => sideFirst(clampSurface(face.surface), sides[i]));
  const starts = edgeStarts(moving);
  return withCommonKnots(turned, sides).map((surface, i) => {
    const [edge, side] = [edges[i], sides[i]];
    const trim = boundaryCurve(edge);
    const onSide = curvePoint(trim, curveDomain(trim)[0]);
    const targetAt = (t: number): Departure => {
      const place = side % 2 === 0 ? ([t, onSide[1], 0] as const) : ([onSide[0], t, 0] as const);
      const fraction = fractionAt(edge, closestPointOnCurve(trim, [...place]).t);
      return departureAt(second, toSecond(starts[i] + fraction * (starts[i + 1] - starts[i])));
    };
    const matched = matchIsocurves(surface, side, targetAt, contact, fitTolerance(moving, tolerance));
    return { ...edge.face, surface: sideFirst(matched, side) };
  });
}
