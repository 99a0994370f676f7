import { distance, type Vec3 } from '../../math/vec3';
import { parameterAt } from '../../spline/basis';
import { closestPointOnCurve } from '../../spline/curve/closest-point';
import { curveDomain, curvePoint, curveSize, curveStart } from '../../spline/curve/evaluate';
import { intersectCurves } from '../../spline/curve/intersect';
import { chainCurves, joinChain } from '../../spline/curve/join';
import { subCurve } from '../../spline/curve/split';
import { sampleParameters, spanIntervals } from '../../spline/knots/knot-vector';
import type { NurbsCurve } from '../../spline/types';
import { curveOnSurface } from '../edges';
import { boundaryCurves, containsParameter, domainRect } from '../face';
import { rectSize } from '../region/arc';
import type { Face } from '../types';
import { flattener, type Projection } from './flatten';
import { projectCurves } from './project-curves';

/** Where a curve lands on the faces, within their trims, joined from face to face. */
export function curvesOnFaces(
  faces: Face[],
  curve: NurbsCurve,
  projection: Projection,
  tolerance: number,
): NurbsCurve[] {
  const surfaces = faces.map(({ surface }) => surface);
  const landed = projectCurves(surfaces, [curve], projection, tolerance, { overhang: false }).flatMap((own, i) =>
    own.flatMap((each) => withinTrims(faces[i], each)).map((each) => curveOnSurface(surfaces[i], each)),
  );
  const gap = Math.min(tolerance, 1e-4 * curveSize(curve));
  const pieces: NurbsCurve[] = [];
  // What lands on an edge is found on the faces of both its sides.
  for (const piece of landed)
    if (curveSize(piece) > gap && !pieces.some((other) => liesOn(piece, other, gap))) pieces.push(piece);
  return chainCurves(pieces, gap).map(joinChain);
}

/** How far a landed curve strays from the one that was projected, as seen along the projection. Rounding counts as 0. */
export function projectionDeviation(landed: NurbsCurve, curve: NurbsCurve, projection: Projection): number {
  const [seen, picture] = [landed, curve].map(flattener(projection, curveStart(landed)));
  const deviation = sampleParameters(seen.degree, seen.knots, 3).reduce(
    (worst, t) => Math.max(worst, closestPointOnCurve(picture, curvePoint(seen, t)).distance),
    0,
  );
  return deviation > 1e-10 * curveSize(curve) ? deviation : 0;
}

const pointAtFraction = (curve: NurbsCurve, fraction: number): Vec3 =>
  curvePoint(curve, parameterAt(curveDomain(curve), fraction));

function liesOn(piece: NurbsCurve, other: NurbsCurve, gap: number): boolean {
  return [0.5, 0, 0.23, 0.81, 1].every((fraction) => {
    const point = pointAtFraction(piece, fraction);
    return distance(closestPointOnCurve(other, point).point, point) <= gap;
  });
}

/** The stretches of a curve in (u, v) that lie on the face. */
function withinTrims(face: Face, curve: NurbsCurve): NurbsCurve[] {
  const [start, end] = curveDomain(curve);
  const accuracy = 1e-9 * rectSize(domainRect(face.surface));
  const crossings = boundaryCurves(face).flatMap((boundary) => intersectCurves(curve, boundary, accuracy));
  const breaks = [start, end, ...crossings.map(({ first }) => first)].sort((a, b) => a - b);
  return spanIntervals(0, breaks).flatMap(([from, to]) => {
    const [u, v] = curvePoint(curve, (from + to) / 2);
    return to - from > 1e-9 * (end - start) && containsParameter(face, u, v) ? subCurve(curve, from, to) : [];
  });
}
