import { cageGeometry } from '@batten/core/document/cage-geometry';
import { WORLD_XY } from '@batten/core/math/plane';
import { unpackPoints } from '@batten/core/math/vec3';
import { boxCage } from '@batten/core/subdivision/edit/primitives';
import { edgesOf } from './cages';

const WIDTHS = [0.7, 1, 0.95, 1.05, 0.75];
const HEIGHTS = [0.5, 0.85, 1, 1.05, 0.7];

/** Forty faces, about 100 by 60 by 40, with a flat base inside a crease. */
export function mouseCage() {
  const cage = boxCage([4, 2, 2], [4, 2, 2], WORLD_XY);
  const raw = unpackPoints(cage.points);
  const lowest = [0, 1, 2].map((axis) => Math.min(...raw.map((point) => point[axis])));
  const grid = raw.map((point) => point.map((x, axis) => Math.round(x - lowest[axis])));
  const onOutline = ([i, j, k]) => k === 0 && (i % 4 === 0 || j !== 1);
  const points = grid.flatMap(([i, j, k]) => [
    (i - 2) * 27 * (1 - 0.04 * k),
    (j - 1) * 33 * WIDTHS[i] * (1 - 0.06 * k),
    k * 21 * HEIGHTS[i] * (j === 1 ? 1.08 : 1),
  ]);
  const creases = edgesOf(cage).filter((edge) => edge.every((vertex) => onOutline(grid[vertex])));
  return cageGeometry({ ...cage, points, creases: creases.map(([from, to]) => [from, to, 10]) });
}
