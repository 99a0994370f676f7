import { distance, type Vec3 } from '../../../math/vec3';
import { curveEnd, curveStart } from '../../../spline/curve/evaluate';
import { reverseCurve } from '../../../spline/curve/split';
import type { NurbsCurve } from '../../../spline/types';

/** A longer loop is not searched for the curve that comes next, only turned piece by piece. */
const MAX_SEARCHED = 2000;

/**
 * Writers list the curves of a loop backwards or out of order. If some do not `meet`, each is followed by the one
 * with the nearest end, and the first runs whichever way leaves less in gaps.
 */
export function orderLoop(curves: NurbsCurve[], meet: (end: Vec3, start: Vec3) => boolean): NurbsCurve[] {
  const joints = (loop: NurbsCurve[]): [Vec3, Vec3][] =>
    loop.map((curve, i) => [curveEnd(curve), curveStart(loop[(i + 1) % loop.length])]);
  if (joints(curves).every((joint) => meet(...joint))) return curves;
  const chainFrom = (first: NurbsCurve): NurbsCurve[] => {
    const left = curves.slice(1).map((curve) => ({ curve, ends: [curveStart(curve), curveEnd(curve)] }));
    const loop = [first];
    while (left.length > 0) {
      const tip = curveEnd(loop[loop.length - 1]);
      const gaps = left
        .slice(0, curves.length > MAX_SEARCHED ? 1 : undefined)
        .flatMap(({ ends }) => ends.map((end) => distance(tip, end)));
      const nearest = meet(tip, left[0].ends[0]) ? 0 : gaps.indexOf(Math.min(...gaps));
      const [{ curve }] = left.splice(nearest >> 1, 1);
      loop.push(nearest % 2 === 1 ? reverseCurve(curve) : curve);
    }
    return loop;
  };
  const gapIn = (loop: NurbsCurve[]): number =>
    joints(loop).reduce((sum, joint) => sum + (meet(...joint) ? 0 : distance(...joint)), 0);
  return [curves, chainFrom(curves[0]), chainFrom(reverseCurve(curves[0]))]
    .map((loop) => ({ loop, gap: gapIn(loop) }))
    .reduce((best, next) => (next.gap < 0.99 * best.gap ? next : best)).loop;
}
