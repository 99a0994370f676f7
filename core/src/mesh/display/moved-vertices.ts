/** The vertices that differ between two packed xyz arrays of one length. */
export function movedVertices(before: number[], after: number[]): number[] {
  const moved: number[] = [];
  for (let i = 0; before !== after && i < after.length; i += 3) {
    if (before[i] !== after[i] || before[i + 1] !== after[i + 1] || before[i + 2] !== after[i + 2]) moved.push(i / 3);
  }
  return moved;
}
