import { ModelError } from '../../errors/model-error';
import { requireCount } from '../../errors/require';
import type { Cage } from '../types';
import type { Edge } from './adjacency';
import { edgeMiddle } from './directions';
import { MAX_LOOPS } from './limits';
import { quadStrip } from './queries';

export interface LoopOptions {
  count?: number;
  /** Shifts the evenly spaced loops: at -1 the first would reach the edge's lower vertex, at 1 the last its higher. */
  slide?: number;
}

export function loopFractions({ count = 1, slide = 0 }: LoopOptions): number[] {
  requireCount(count, 'number of loops', 1, MAX_LOOPS);
  requireSlide(slide);
  return Array.from({ length: count }, (_, i) => (i + 1 + slide) / (count + 1));
}

export function requireSlide(slide: number): void {
  if (!(Math.abs(slide) < 1)) throw new ModelError('The slide must be between -1 and 1, short of the next loop.');
}

/** The row of quads that a new loop across the edge would run through. */
export function loopStrip(cage: Cage, edge: Edge): ReturnType<typeof quadStrip> {
  const { rungs, quads } = quadStrip(cage, edge);
  if (quads.length === 0) {
    throw new ModelError('A loop runs through four-sided faces, and this edge has none.', [edgeMiddle(cage, edge)]);
  }
  return { rungs, quads };
}
