import { boxDiagonal, boxOfPoints } from '../../math/box';
import { approximateCurve } from '../../spline/curve/fit';
import type { NurbsCurve } from '../../spline/types';
import type { LimitJet } from './cage-limit';

/** It keeps the parameter, and is exact where the cage is regular. */
export function limitCurve(along: (t: number) => LimitJet): NurbsCurve {
  const size = boxDiagonal(boxOfPoints([0, 0.5, 1].flatMap((t) => along(t).point)));
  return approximateCurve((t) => along(t).point, [0, 1], 1e-6 * size).curve;
}
