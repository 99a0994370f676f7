import type { PatchSide } from './types';

export const SIDES: PatchSide[] = [0, 1, 2, 3];

/** Places in a net that runs u fastest: the row `depth` steps in from a side, in the order of its own parameter. */
export function sideRow(columns: number, rows: number, side: PatchSide, depth = 0): number[] {
  if (side % 2 === 0) {
    const row = side === 0 ? depth : rows - 1 - depth;
    return Array.from({ length: columns }, (_, i) => row * columns + i);
  }
  const column = side === 3 ? depth : columns - 1 - depth;
  return Array.from({ length: rows }, (_, j) => j * columns + column);
}
