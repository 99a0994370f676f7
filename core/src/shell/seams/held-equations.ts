import { memoize } from '../../math/memoize';
import type { BezierSet } from '../types';
import { seamEquations, seamProportions, type SeamEquation } from './seam-equations';

/**
 * The equations of all held seams. Seams that carry on from each other through a corner share the handles there,
 * so they must share one ratio too: that of a seam among them which is smooth already, if there is one.
 */
export const heldEquations = memoize((set: BezierSet): SeamEquation[] => {
  const seams = set.seams.flatMap((seam) => {
    const proportions = seamProportions(set, seam);
    const corners = seamEquations(set, seam, 'C1')?.filter(
      ({ atCorner, handles }) => atCorner && handles[0] !== handles[1],
    );
    return proportions && corners ? { seam, ...proportions, corners: corners.map(({ handles }) => handles) } : [];
  });
  type Entry = (typeof seams)[number];
  const byHandles = new Map<string, Entry[]>();
  const firmness = ({ seam, exact }: Entry): number => Number(exact) + Number(seam.continuity !== 'G1');
  const waiting = new Set(seams.filter(({ lean }) => !lean).sort((a, b) => firmness(b) - firmness(a)));
  for (const entry of waiting) {
    for (const handles of entry.corners)
      byHandles.set(handles.join(), [...(byHandles.get(handles.join()) ?? []), entry]);
  }
  for (const first of waiting) {
    waiting.delete(first);
    const chain = [first];
    for (const { corners, ratio } of chain) {
      const pass = (handles: number[], passed: number): void => {
        for (const next of byHandles.get(handles.join()) ?? []) {
          if (!waiting.delete(next)) continue;
          next.ratio = passed;
          chain.push(next);
        }
      };
      for (const handles of corners) {
        pass(handles, ratio);
        pass(handles.toReversed(), 1 / ratio);
      }
    }
  }
  return seams.flatMap(({ seam, ratio }) => seamEquations(set, seam, seam.continuity, ratio) ?? []);
});
