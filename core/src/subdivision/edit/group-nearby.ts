import { boxDiagonal, boxOfPoints } from '../../math/box';
import { ModelError } from '../../errors/model-error';
import { distance, pointAt } from '../../math/vec3';

/** Puts each vertex in the first group whose first member lies within `reach` of it. */
export function groupNearby(points: readonly number[], vertices: readonly number[], reach: number): number[][] {
  if (!(reach >= 0)) throw new ModelError('The distance must not be negative.');
  const box = boxOfPoints(points);
  // In cells much wider than the reach, most vertices need to look into their own only.
  const size = Math.max(16 * reach, boxDiagonal(box) * 1e-5) || 1;
  const cells = new Map<number, number[][]>();
  const groups: number[][] = [];
  for (const vertex of vertices) {
    const point = pointAt(points, vertex);
    const cell = (shift: number): number[] =>
      point.map((x, axis) => Math.floor((x + shift - box.min[axis]) / size + 1.5));
    const keyOf = (x: number, y: number, z: number): number => (x * 2 ** 17 + y) * 2 ** 17 + z;
    const [low, own, high] = [cell(-reach), cell(0), cell(reach)];
    let group: number[] | undefined;
    for (let x = low[0]; x <= high[0]; x++) {
      for (let y = low[1]; y <= high[1]; y++) {
        for (let z = low[2]; z <= high[2]; z++) {
          group ??= cells.get(keyOf(x, y, z))?.find(([first]) => distance(pointAt(points, first), point) <= reach);
        }
      }
    }
    if (!group) {
      groups.push((group = []));
      const key = keyOf(own[0], own[1], own[2]);
      cells.set(key, [...(cells.get(key) ?? []), group]);
    }
    group.push(vertex);
  }
  return groups;
}
