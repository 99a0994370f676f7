import { angleBetween, pointAt, subtract, type Vec3 } from '../../math/vec3';
import type { BezierSet, Seam } from '../types';
import { patchRow } from './find-seams';

/** Handles that are out of line by less than this many radians count as in line. */
const IN_LINE = 1e-4;

/**
 * Groups of points whose weights must change by one factor for the held seams to keep their continuity. A seam's
 * equations take only the ratios of the weights in each column of points across it, so such a change leaves them true.
 */
export function tiedWeights(set: BezierSet): number[][] {
  return set.seams.flatMap((seam) => {
    const { columns, handles } = columnsAcross(set, seam);
    const leans =
      seam.continuity === 'G1' &&
      columns.some(([pivot], k) => {
        const place = (point: number): Vec3 => pointAt(set.points, point);
        const [before, after] = handles[k].map(place);
        return angleBetween(subtract(place(pivot), before), subtract(after, place(pivot))) > IN_LINE;
      });
    // Handles that lean along the seam bring in the neighbouring columns too.
    return leans ? [columns.flat()] : columns;
  });
}

/** Each column starts with its point on the seam. `handles` are that point's neighbours on the two sides. */
function columnsAcross(
  { patches }: BezierSet,
  { first, second, continuity }: Seam,
): { columns: number[][]; handles: number[][] } {
  const [a, b] = [first, second].map(([index, side]) => {
    const patch = patches[index];
    const depth = Math.min(continuity === 'C2' ? 2 : 1, side % 2 === 0 ? patch.degreeV : patch.degreeU);
    return Array.from({ length: depth + 1 }, (_, d) => patchRow(patch, side, d).map((place) => patch.indices[place]));
  });
  if (b[0].join() !== a[0].join()) for (const row of b) row.reverse();
  return {
    columns: a[0].map((_, k) => [...a, ...b].map((row) => row[k])),
    handles: a[0].map((_, k) => [a[1][k], b[1][k]]),
  };
}
