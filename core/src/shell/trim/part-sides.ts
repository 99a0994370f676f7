import { boxCenter } from '../../math/box';
import { dot, subtract, type Vec3 } from '../../math/vec3';
import { curveSize } from '../../spline/curve/evaluate';
import { chainCurves, joinChain } from '../../spline/curve/join';
import { areaVector } from '../../spline/curve/shape';
import { sideOfCurve } from '../../spline/curve/side';
import { surfacePoint } from '../../spline/surface/evaluate';
import type { NurbsCurve } from '../../spline/types';
import { boxOfNets } from '../face';
import type { CutOptions } from './cut-by-curves';
import { flattener } from './flatten';
import { findGrazingRuns } from './grazing-curves';
import type { CutShell } from './parts';

export interface CurveSide {
  /** The earliest of the curves that run on from each other. */
  curve: number;
  /** Outside a closed run, or to the left of an open one. For a run that is projected along the surface, in front of its plane. */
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
  const surfaces = cut.faces.map(({ surface }) => surface);
  const grazing = findGrazingRuns(surfaces, curves, projection, tolerance);
  const runs = chainCurves(curves.map(flatten), tolerance)
    .filter((chain) => chain.curves.some((curve) => curveSize(curve) > tolerance))
    .map((chain) => {
      const picture = joinChain(chain);
      const leftIsPositive = chain.closed ? areaVector(picture)[2] < 0 : dot(facing, projection.direction) > 0;
      return { curve: Math.min(...chain.indices), picture, leftIsPositive };
    });
  return cut.parts.map((part) => {
    const points = part.flatMap((subface): Vec3[] => {
      const inside = cut.inside(subface);
      return inside ? [surfacePoint(subface.face.surface, ...inside)] : [];
    });
    return runs.flatMap(({ curve, picture, leftIsPositive }) => {
      const plane = grazing.find(({ indices }) => indices.includes(curve))?.plane;
      const isPositive = (point: Vec3): boolean =>
        plane
          ? dot(subtract(point, plane.origin), plane.normal) * dot(facing, plane.normal) > 0
          : sideOfCurve(picture, flatten({ points: point }).points, [0, 0, 1]).leftwards > 0 === leftIsPositive;
      const sides = new Set(points.map(isPositive));
      return sides.size === 1 ? { curve, positive: sides.has(true) } : [];
    });
  });
}
