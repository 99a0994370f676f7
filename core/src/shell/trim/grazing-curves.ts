// A curve that lies on a surface may be projected along it, as a circle on a cylinder or a great circle on a sphere
// is along its normal. The projection then has no crossing to trace. The plane of the curve has, so it cuts instead.

import { boxesMeet, boxOfPoints } from '../../math/box';
import { planeToWorld, type Plane } from '../../math/plane';
import { dot, normalize, subtract, unpackPoints, type Vec3 } from '../../math/vec3';
import { closestPointOnCurve } from '../../spline/curve/closest-point';
import { cutCurve } from '../../spline/curve/corners';
import { curveDomain, curveEnd, curvePoint, curveSize, curveStart } from '../../spline/curve/evaluate';
import { chainCurves, joinChain } from '../../spline/curve/join';
import { divideByLength } from '../../spline/curve/length';
import { lineCurve } from '../../spline/curve/primitives';
import { planeOfCurves } from '../../spline/curve/shape';
import { parameterAt } from '../../spline/basis';
import { closestPointOnSurface } from '../../spline/surface/closest-point';
import { surfacePoint } from '../../spline/surface/evaluate';
import { surfaceNormal } from '../../spline/surface/normal';
import type { NurbsCurve, NurbsSurface } from '../../spline/types';
import type { Projection } from './flatten';
import { projectCurves } from './project-curves';

const SAMPLES = 24;
/** A sample may fall on a tip, where the surface has no one normal. A loop through two has three such, with both its ends. */
const MAX_EXCEPTIONS = 3;
/** The sine of the largest angle between a ray and a surface at which the ray runs along it. */
const GRAZING_SINE = 1e-3;
/** The plane is seen along this angle within it, which no face is likely to be parallel to. */
const VIEW_ANGLE = 0.61;

export interface GrazingRun {
  /** Of the curves that run on from each other. */
  indices: number[];
  curve: NurbsCurve;
  closed: boolean;
  plane: Plane;
}

/** The flat runs of curves that lie on the surfaces for a good stretch, and are projected along them wherever they do. */
export function findGrazingRuns(
  surfaces: NurbsSurface[],
  curves: NurbsCurve[],
  { direction, eye }: Projection,
  tolerance: number,
): GrazingRun[] {
  const boxes = surfaces.map(({ points }) => boxOfPoints(points));
  return chainCurves(curves, tolerance).flatMap((chain) => {
    const plane = planeOfCurves(chain.curves, tolerance, direction);
    if (!plane || Math.abs(dot(plane.normal, normalize(direction))) < GRAZING_SINE) return [];
    if (chain.curves.every((curve) => curveSize(curve) <= tolerance)) return [];
    const curve = joinChain(chain);
    let [count, exceptions] = [0, 0];
    for (const t of divideByLength(curve, SAMPLES)) {
      const point = curvePoint(curve, t);
      const ray = normalize(eye ? subtract(point, eye) : direction);
      const sines = surfaces
        .filter((_, i) => boxesMeet(boxes[i], { min: point, max: point }, tolerance))
        .map((surface) => ({ surface, ...closestPointOnSurface(surface, point) }))
        .filter(({ distance }) => distance <= tolerance)
        .map(({ surface, u, v }) => Math.abs(dot(surfaceNormal(surface, u, v), ray)));
      if (sines.some((sine) => sine > GRAZING_SINE)) exceptions++;
      else if (sines.length > 0) count++;
      if (exceptions > MAX_EXCEPTIONS) return [];
    }
    return count > SAMPLES / 5 && !isStraight(curve, plane, tolerance)
      ? { indices: chain.indices, curve, closed: chain.closed, plane }
      : [];
  });
}

/** A line has no plane of its own. The plane's x axis runs along it. */
function isStraight({ points }: NurbsCurve, { origin, yAxis }: Plane, tolerance: number): boolean {
  return unpackPoints(points).every((point) => Math.abs(dot(subtract(point, origin), yAxis)) <= tolerance);
}

/** Per surface, the curves in its (u, v) along which the run lies. */
export function traceGrazingRun(surfaces: NurbsSurface[], run: GrazingRun, tolerance: number): NurbsCurve[][] {
  const { curve, closed, plane } = run;
  const towards = (angle: number, reach: number): Vec3 =>
    planeToWorld(plane, [reach * Math.cos(angle), reach * Math.sin(angle), 0]);
  const edgeOn = lineCurve(
    ...([-2, 2].map((n) => towards(VIEW_ANGLE + Math.PI / 2, n * curveSize(curve))) as [Vec3, Vec3]),
  );
  const direction = normalize(subtract(towards(VIEW_ANGLE, curveSize(curve)), plane.origin));
  const ends = closed ? [] : [curveStart(curve), curveEnd(curve)];
  return projectCurves(surfaces, [edgeOn], { direction }, tolerance).map((sections, i) => {
    const surface = surfaces[i];
    const stops = ends
      .map((end) => closestPointOnSurface(surface, end))
      .filter(({ distance }) => distance <= tolerance);
    return sections
      .flatMap((section) =>
        cutCurve(
          section,
          stops.map(({ u, v }) => closestPointOnCurve(section, [u, v, 0]).t),
        ),
      )
      .filter((piece) => {
        const [u, v] = curvePoint(piece, parameterAt(curveDomain(piece), 0.47));
        return closestPointOnCurve(curve, surfacePoint(surface, u, v)).distance <= 2 * tolerance;
      });
  });
}
