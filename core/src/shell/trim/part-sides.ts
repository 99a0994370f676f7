import { boxCenter } from '../../math/box';
import { add, cross, dot, subtract, type Vec3 } from '../../math/vec3';
import { closestPointOnCurve } from '../../spline/curve/closest-point';
import { curveDomain, curveSize, curveTangent } from '../../spline/curve/evaluate';
import { chainCurves, joinChain } from '../../spline/curve/join';
import { areaVector } from '../../spline/curve/shape';
import { surfacePoint } from '../../spline/surface/evaluate';
import type { NurbsCurve } from '../../spline/types';
import { boxOfNets } from '../face';
import type { CutOptions } from './cut-by-curves';
import { flattener } from './flatten';
import type { CutShell } from './parts';

export interface CurveSide {
  /** The earliest of the curves that run on from each other. */
  curve: number;
  /** Outside a closed run, or to the left of an open one. */
  positive: boolean;
}

/**
 * For each part of a cut, the side of each run of curves that it lies on, as seen along the projection. Unlike a place,
 * this holds while the curves move. A run is left out for a part that lies on both its sides.
 */
export function sidesOfParts(
  cut: CutShell,
  curves: NurbsCurve[],
  { projection, facing, tolerance }: CutOptions & { facing: Vec3 },
): CurveSide[][] {
  const flatten = flattener(projection, boxCenter(boxOfNets([...cut.faces])));
  const runs = chainCurves(curves.map(flatten), tolerance)
    .filter((chain) => chain.curves.some((curve) => curveSize(curve) > tolerance))
    .map((chain) => {
      const picture = joinChain(chain);
      const leftIsPositive = chain.closed ? areaVector(picture)[2] < 0 : dot(facing, projection.direction) > 0;
      return { curve: Math.min(...chain.indices), picture, closed: chain.closed, leftIsPositive };
    });
  return cut.parts.map((part) => {
    const points = part.flatMap((subface): Vec3[] => {
      const inside = cut.inside(subface);
      return inside ? [flatten({ points: surfacePoint(subface.face.surface, ...inside) }).points] : [];
    });
    return runs.flatMap(({ curve, picture, closed, leftIsPositive }) => {
      const sides = new Set(points.map((point) => liesLeft(picture, closed, point)));
      return sides.size === 1 ? { curve, positive: sides.has(leftIsPositive) } : [];
    });
  });
}

function liesLeft(picture: NurbsCurve, closed: boolean, point: Vec3): boolean {
  const foot = closestPointOnCurve(picture, point);
  const [start, end] = curveDomain(picture);
  // At a corner, the side is told by both tangents together.
  const margin = 1e-9 * (end - start);
  const atSeam = closed && (foot.t - start < margin || end - foot.t < margin);
  const [before, after] = atSeam ? [end, start] : [Math.max(start, foot.t - margin), Math.min(end, foot.t + margin)];
  const heading = add(curveTangent(picture, before, 'before'), curveTangent(picture, after));
  return cross(heading, subtract(point, foot.point))[2] > 0;
}
