import { ModelError } from '../../errors/model-error';
import type { Polygons } from '../types';
import { adjacencyOf, type Edge } from './adjacency';
import { edgeMiddle } from './directions';

/** One side for each edge; `refusal` is thrown, with the places, if there are none or any does not pass. */
export function requireSides(
  polygons: Polygons,
  edges: readonly Edge[],
  kind: 'border' | 'inner' | 'any',
  refusal: string,
): number[] {
  const adjacency = adjacencyOf(polygons);
  const sides = edges.map((edge) => adjacency.sidesOn(edge).at(0) ?? -1);
  const passes = (side: number): boolean =>
    (kind !== 'inner' && adjacency.isOpen(side)) || (kind !== 'border' && adjacency.twin(side) >= 0);
  const wrong = edges.filter((_, i) => sides[i] < 0 || !passes(sides[i]));
  if (wrong.length > 0 || edges.length === 0) {
    throw new ModelError(
      refusal,
      wrong.map((edge) => edgeMiddle(polygons, edge)),
    );
  }
  return [...new Set(sides)];
}
