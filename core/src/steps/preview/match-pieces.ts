import { boxOfPoints } from '../../math/box';
import { memoize } from '../../math/memoize';
import { addScaled, cross, length, mean, pointAt, scale, subtract, type Vec3 } from '../../math/vec3';
import { piecesOf } from './connectivity';
import { combineMeshes, type PreviewMesh } from './preview-mesh';

/** What tells one piece from another: its box, and the centroid of its skin, which counts double. */
const landmarksOf = memoize(({ positions, triangles }: PreviewMesh): number[] => {
  let moment: Vec3 = [0, 0, 0];
  let area = 0;
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = [
      pointAt(positions, triangles[i]),
      pointAt(positions, triangles[i + 1]),
      pointAt(positions, triangles[i + 2]),
    ];
    const weight = length(cross(subtract(b, a), subtract(c, a)));
    moment = addScaled(moment, mean([a, b, c]), weight);
    area += weight;
  }
  const { min, max } = boxOfPoints(positions);
  return [...min, ...max, ...scale(moment, 2 / area)];
});

function unlikeness(a: PreviewMesh, b: PreviewMesh): number {
  const [first, second] = [landmarksOf(a), landmarksOf(b)];
  return first.reduce((sum, value, i) => sum + (value - second[i]) ** 2, 0);
}

/**
 * Shares out the pieces of a mesh among the parts, given how each of those looked last. A piece that is left over
 * goes with the likest part, unless parts have been deleted. Nothing if there are too few pieces.
 */
export function matchPieces(
  mesh: PreviewMesh,
  lastShapes: readonly (() => PreviewMesh)[],
  someDeleted: boolean,
): PreviewMesh[] | undefined {
  if (lastShapes.length === 1 && !someDeleted) return [mesh];
  const parts = lastShapes.map((shape) => shape());
  const pieces = piecesOf(mesh);
  if (pieces.length < parts.length) return undefined;
  const costs = parts.map((part) => pieces.map((piece) => unlikeness(part, piece)));
  const order = cheapestOrder(costs, pieces.length);
  const groups = parts.map((_, part) => [pieces[order[part]]]);
  for (const piece of someDeleted ? [] : order.slice(parts.length)) {
    const column = costs.map((row) => row[piece]);
    groups[column.indexOf(Math.min(...column))].push(pieces[piece]);
  }
  return groups.map(combineMeshes);
}

/**
 * The pieces in the order of their parts, by swapping pairs while that lowers the total. As the costs are squared
 * distances, moving all pieces alike changes no such comparison.
 */
function cheapestOrder(costs: number[][], count: number): number[] {
  const order = Array.from({ length: count }, (_, piece) => piece);
  const cost = (part: number, slot: number): number => costs[part]?.[order[slot]] ?? 0;
  for (let swapped = true; swapped;) {
    swapped = false;
    for (let i = 0; i < costs.length; i++) {
      for (let j = i + 1; j < count; j++) {
        if (!(cost(i, j) + cost(j, i) < (1 - 1e-12) * (cost(i, i) + cost(j, j)))) continue;
        [order[i], order[j]] = [order[j], order[i]];
        swapped = true;
      }
    }
  }
  return order;
}
