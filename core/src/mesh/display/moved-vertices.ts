/** The vertices that differ between two packed xyz arrays of one length. */
export function movedVertices(before: number[], after: number[]): number[] {
  const moved: number[] = [];
  if (before === after) return moved;
  for (let at = nextDifference(before, after, 0); at < after.length;) {
    const vertex = Math.floor(at / 3);
    moved.push(vertex);
    at = nextDifference(before, after, 3 * vertex + 3);
  }
  return moved;
}

/** The one step of a drag whose cost grows with the object, and so a loop with nothing else in it. */
function nextDifference(before: number[], after: number[], from: number): number {
  const end = Math.min(before.length, after.length);
  for (let at = from; at < end; at++) if (before[at] !== after[at]) return at;
  return after.length;
}
