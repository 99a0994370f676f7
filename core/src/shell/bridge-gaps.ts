import { boxOfPoints, unionOfBoxes } from '../math/box';
import { curveEnd, curveStart } from '../spline/curve/evaluate';
import type { NurbsCurve } from '../spline/types';
import type { Vec2 } from './region/arc';
import { parameterLine } from './region/curve-arcs';
import type { TrimLoop } from './types';

/** As a fraction of the loops' extent. A narrower gap is only imprecision. */
const MAX_UNBRIDGED_GAP = 1e-3;

function startOf(curve: NurbsCurve): Vec2 {
  const [u, v] = curve.knots[0] === curve.knots[curve.degree] ? curve.points : curveStart(curve);
  return [u, v];
}

function endOf(curve: NurbsCurve): Vec2 {
  const [u, v] = curve.knots.at(-1) === curve.knots.at(-1 - curve.degree) ? curve.points.slice(-3) : curveEnd(curve);
  return [u, v];
}

/** The loops with a line across each wide gap: files leave out the side of a loop that lies on a pole. */
export function bridgeGaps(loops: TrimLoop[]): TrimLoop[] {
  const { min, max } = unionOfBoxes(loops.flatMap(({ curves }) => curves.map(({ points }) => boxOfPoints(points))));
  return loops.map((loop) => {
    const curves = loop.curves.flatMap((curve, i, all) => {
      const [from, to] = [endOf(curve), startOf(all[(i + 1) % all.length])];
      const isWide = [0, 1].some(
        (axis) => Math.abs(to[axis] - from[axis]) > MAX_UNBRIDGED_GAP * (max[axis] - min[axis]),
      );
      return isWide ? [curve, parameterLine(from, to)] : [curve];
    });
    return curves.length === loop.curves.length ? loop : { ...loop, curves };
  });
}
