import type { Vec3 } from '../../math/vec3';
import { parameterAt } from '../../spline/basis';
import { skin } from '../../spline/construct/loft';
import { curveDomain, curvePoint } from '../../spline/curve/evaluate';
import { lineCurve } from '../../spline/curve/primitives';
import { approximateRows, basisOnBreaks } from '../../spline/knots/approximate';
import { evenBreaks } from '../../spline/knots/knot-vector';
import { splineToSurface } from '../../spline/knots/spline';
import { surfacePoint } from '../../spline/surface/evaluate';
import type { NurbsCurve, NurbsSurface } from '../../spline/types';
import { EDGE_FRACTIONS, nameJoint } from '../derived-names';
import { curveOnSurface, isoline, isParallelogram } from '../edges';
import type { OldCoedge } from '../resurface/coedge';
import type { NewBorder } from '../resurface/rebuild-faces';
import type { Face } from '../types';

/** As a fraction of the tolerance. */
const PRECISION = 0.05;

/** The ruled face that closes a wall along an open edge, between what that has become on its back and its front. */
export function borderFace(coedge: OldCoedge, back: NewBorder, front: NewBorder, tolerance: number): Face {
  const points = EDGE_FRACTIONS.map((fraction) => coedge.oldPoint(fraction));
  const exact = [back, front].flatMap((side) => exactCurve(side) ?? []);
  const surface = exact.length === 2 ? skin(exact, [0, 1], 1) : fittedStrip([back, front], PRECISION * tolerance);
  return { ...nameJoint('border', [coedge.owner.face], points), surface, loops: [] };
}

function exactCurve(side: NewBorder): NurbsCurve | undefined {
  if ('point' in side) return lineCurve(side.point, side.point);
  const { surface, curve } = side;
  return isParallelogram(surface) || isoline(surface, curve) ? curveOnSurface(surface, curve) : undefined;
}

function fittedStrip(sides: NewBorder[], tolerance: number): NurbsSurface {
  const pointOn = (side: NewBorder, t: number): Vec3 => {
    if ('point' in side) return side.point;
    const [u, v] = curvePoint(side.curve, parameterAt(curveDomain(side.curve), t));
    return surfacePoint(side.surface, u, v);
  };
  return ruledStrip((t) => sides.flatMap((side) => pointOn(side, t)), tolerance);
}

/** The ruled surface on the unit square whose ruling at u has these two ends. */
export function ruledStrip(rowAt: (u: number) => number[], tolerance: number): NurbsSurface {
  const { spline } = approximateRows(rowAt, basisOnBreaks(3, evenBreaks(4)), tolerance);
  return splineToSurface(spline, 'u', { degree: 1, knots: [0, 0, 1, 1] });
}
