import { memoize } from '../../math/memoize';
import { sideRow, SIDES } from '../sides';
import type { BezierPatch, PatchSide, Seam } from '../types';

export type SeamSides = Pick<Seam, 'first' | 'second'>;

export const patchRow = ({ degreeU, degreeV }: BezierPatch, side: PatchSide, depth = 0): number[] =>
  sideRow(degreeU + 1, degreeV + 1, side, depth);

export const sidePoints = (patch: BezierPatch, side: PatchSide): number[] =>
  patchRow(patch, side).map((place) => patch.indices[place]);

/** Every pair of patch sides that share all their points. A side collapsed to one point is no seam. */
export const findSeams = memoize((patches: BezierPatch[]): SeamSides[] => {
  const waiting = new Map<string, Seam['first']>();
  const seams: SeamSides[] = [];
  patches.forEach((patch, index) => {
    for (const side of SIDES) {
      const points = sidePoints(patch, side);
      if (points.every((point) => point === points[0])) continue;
      const key = [points.join(), points.toReversed().join()].sort()[0];
      const first = waiting.get(key);
      if (first) seams.push({ first, second: [index, side] });
      if (!waiting.delete(key)) waiting.set(key, [index, side]);
    }
  });
  return seams;
});

/** The same for both orders of the two sides. */
export const seamKey = ({ first, second }: SeamSides): string => [first.join(), second.join()].sort().join(' ');
