import { boxCenter, boxDiagonal, boxOfPoints, unionOfBoxes } from '../../math/box';
import { addScaled, cross, distance, dot, pointAt, scale, subtract, unpackPoints, type Vec3 } from '../../math/vec3';
import { curveDomain, curveEnd, curveSize, curveStart, curveTangent } from '../../spline/curve/evaluate';
import { chainCurves, joinChain } from '../../spline/curve/join';
import { lineCurve } from '../../spline/curve/primitives';
import { bezierPatches } from '../../spline/surface/split';
import type { NurbsCurve, NurbsSurface } from '../../spline/types';
import { isParallelogram } from '../edges';
import { domainRect } from '../face';
import { arcRect, rectSize, rectsMeet, unionOfRects } from '../region/arc';
import { curveArcs, fromUnitSquare } from '../region/curve-arcs';
import { joinSmoothRuns } from '../region/smooth-runs';
import { flattener, type Projection } from './flatten';
import { projectOnPatch } from './project-on-patch';

/**
 * Per surface, the curves in its (u, v) on which the given curves land, on the near side and the far side alike.
 * Curves whose pictures end within `tolerance` of each other, or of an edge, are taken to reach it, unless
 * `overhang` is off.
 */
export function projectCurves(
  surfaces: NurbsSurface[],
  curves: NurbsCurve[],
  projection: Projection,
  tolerance: number,
  { overhang = true } = {},
): NurbsCurve[][] {
  const box = unionOfBoxes(surfaces.map(({ points }) => boxOfPoints(points)));
  const flatten = flattener(projection, boxCenter(box));
  const pictures = curves.map(flatten).filter((curve) => curveSize(curve) > 1e-9 * boxDiagonal(box));
  const smallest = Math.min(boxDiagonal(box), ...pictures.map(curveSize));
  const outlines = overhang ? closeGaps(pictures, Math.min(tolerance, 0.01 * smallest)) : pictures;
  const arcs = outlines
    .flatMap((curve) => curveArcs(curve).map(({ arc }) => arc))
    .filter((arc) => rectSize(arcRect(arc)) > 1e-10 * smallest);
  const bounds = unionOfRects(arcs.map(arcRect));
  // Far finer than any join tolerance, so that what is trimmed with one curve joins up afterwards.
  const accuracy = Math.min(tolerance / 10, 2e-6 * smallest);

  return surfaces.map((surface) => {
    const picture = flatten(surface);
    if (!rectsMeet(arcRect(picture.points), bounds, accuracy)) return [];
    const exact = projectOnParallelogram(surface, picture, outlines);
    if (exact) return exact;
    const pieces = bezierPatches(surface)
      .flat()
      .flatMap((patch) => projectOnPatch(patch, flatten(patch), arcs, accuracy));
    return joinSmoothRuns(domainRect(surface), pieces);
  });
}

function closeGaps(curves: NurbsCurve[], gap: number): NurbsCurve[] {
  return chainCurves(curves, gap).flatMap((chain) => {
    if (chain.closed) return joinChain(chain);
    const curve = joinChain(chain);
    const [start, end] = curveDomain(curve);
    const overhang = (point: Vec3, tangent: Vec3, size: number): NurbsCurve =>
      lineCurve(point, addScaled(point, tangent, size));
    return [
      curve,
      overhang(curveStart(curve), curveTangent(curve, start), -gap),
      overhang(curveEnd(curve), curveTangent(curve, end, 'before'), gap),
    ];
  });
}

/** The picture of a flat parallelogram is a projective map of its parameters, so a circle stays an exact conic. */
function projectOnParallelogram(
  surface: NurbsSurface,
  picture: NurbsSurface,
  curves: NurbsCurve[],
): NurbsCurve[] | undefined {
  if (!isParallelogram(surface)) return undefined;
  const [a, b, c] = unpackPoints(surface.points);
  const lift = ({ points, weights }: Pick<NurbsCurve, 'points' | 'weights'>, i: number): Vec3 =>
    scale([points[3 * i], points[3 * i + 1], 1], weights?.[i] ?? 1);
  const origin = lift(picture, 0);
  const [alongU, alongV] = [subtract(lift(picture, 1), origin), subtract(lift(picture, 2), origin)];
  const determinant = dot(origin, cross(alongU, alongV));
  if (Math.abs(determinant) < 1e-3 * distance(a, b) * distance(a, c)) return undefined;
  const inverse = [cross(alongV, origin), cross(origin, alongU), cross(alongU, alongV)];
  const domain = domainRect(surface);
  const projected = curves.map(({ degree, knots, ...net }) => {
    const lifted = unpackPoints(net.points).flatMap((_, i) =>
      inverse.map((row) => dot(row, lift(net, i)) / determinant),
    );
    const weights = unpackPoints(lifted).map(([, , weight]) => weight);
    const points = weights.flatMap((weight, i) => {
      const [x, y] = scale(pointAt(lifted, i), 1 / weight);
      return [...fromUnitSquare(domain, [x, y]), 0];
    });
    return { degree, knots, points, ...(weights.some((weight) => Math.abs(weight - 1) > 1e-14) && { weights }) };
  });
  return projected.every(({ weights = [1] }) => weights.every((weight) => weight > 1e-6)) ? projected : undefined;
}
