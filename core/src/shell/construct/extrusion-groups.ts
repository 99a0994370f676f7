import { unlessRefused } from '../../errors/model-error';
import { chainCurves, type Chain } from '../../spline/curve/join';
import type { NurbsCurve } from '../../spline/types';
import { facesWithinLoops, fitPlane, loopsWithin } from '../fill/planar-faces';

/** An outline goes with all that lies inside it. Loops that only cross or lie apart stay by themselves. */
function nests(loops: Chain[], tolerance: number): Chain[][] {
  const outlines = loops.map(({ curves }) => curves);
  const regions = unlessRefused(() => facesWithinLoops(outlines, tolerance));
  if (regions) return regions.length < loops.length ? [loops] : loops.map((loop) => [loop]);
  let groups = loops.map((loop) => [loop]);
  loopsWithin(outlines, tolerance).forEach((inner, outer) => {
    const members = new Set([outer, ...inner].map((i) => loops[i]));
    const belongs = (group: Chain[]): boolean => group.some((loop) => members.has(loop));
    groups = [...groups.filter((group) => !belongs(group)), groups.filter(belongs).flat()];
  });
  return groups;
}

/** Which curves make one object: those that meet end to end, and flat outlines with their holes. */
export function extrusionGroups(curves: NurbsCurve[], tolerance: number): number[][] {
  const chains = chainCurves(curves, tolerance);
  if (chains.length < 2) return chains.map(({ indices }) => indices);
  const loops = chains.filter((chain) => chain.closed && fitPlane(chain.curves).deviation <= tolerance);
  const groups = nests(loops, tolerance);
  return chains.flatMap((chain) => {
    const group = groups.find((each) => each.includes(chain)) ?? [chain];
    return group[0] === chain ? [group.flatMap(({ indices }) => indices)] : [];
  });
}
