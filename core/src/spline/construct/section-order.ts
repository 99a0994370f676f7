import { distance, dot, subtract } from '../../math/vec3';
import type { NurbsCurve } from '../types';
import { outlineOf } from './sections/outline';

/** A step whose centre moves by less than this fraction of it goes outwards or inwards, as over the rim of a bowl. */
const RADIAL = 0.25;

/**
 * The given order, unless it is plainly wrong: it doubles back at some section, other than over a rim, and another
 * order is shorter. Then the shortest that is found.
 */
export function sectionOrder(sections: readonly NurbsCurve[]): number[] {
  const outlines = sections.map(outlineOf);
  const growth = (a: number, b: number): number => outlines[b].radius - outlines[a].radius;
  const travel = (a: number, b: number): number => distance(outlines[a].centre, outlines[b].centre);
  const gap = (a: number, b: number): number => Math.hypot(travel(a, b), growth(a, b));
  const isRadial = (a: number, b: number): boolean => travel(a, b) < RADIAL * gap(a, b);
  const doublesBack = (k: number): boolean => {
    const [before, here, after] = outlines.slice(k - 1).map(({ centre }) => centre);
    const onwards = dot(subtract(here, before), subtract(after, here));
    const turn = onwards + growth(k - 1, k) * growth(k, k + 1);
    const isAdvancing = onwards > 1e-6 * gap(k - 1, k) * gap(k, k + 1);
    return !isAdvancing && turn < 0 && isRadial(k - 1, k) === isRadial(k, k + 1);
  };
  const given = [...sections.keys()];
  if (!given.slice(1, -1).some(doublesBack)) return given;

  const nearestFirst = (first: number): number[] => {
    const path = [first];
    while (path.length < sections.length) {
      const last = path[path.length - 1];
      path.push(given.filter((i) => !path.includes(i)).reduce((a, b) => (gap(last, b) < gap(last, a) ? b : a)));
    }
    return path;
  };
  const cost = (path: number[]): number => path.slice(1).reduce((sum, index, i) => sum + gap(path[i], index), 0);
  return given.map(nearestFirst).reduce((a, b) => (cost(b) < 0.999 * cost(a) ? b : a), given);
}
