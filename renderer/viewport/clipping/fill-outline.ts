/** A segment that is not level, from its lower end to its upper one. */
interface Side {
  x: number;
  low: number;
  high: number;
  slope: number;
  /** 1 if the outline runs up along it, and -1 if down. */
  winding: number;
  /** While it is the left side of a trapezoid: the right side, and where that trapezoid begins. */
  right?: Side;
  since: number;
}

const xAt = ({ x, low, slope }: Side, y: number): number => x + slope * (y - low);

/**
 * Fills closed outlines with trapezoids, by sweeping a line upwards. It takes loose segments (x, y, x, y) in any
 * order, so holes, islands and loops that touch need no sorting out. Gives the x and y of four corners for each.
 */
export function fillOutline(segments: ArrayLike<number>): number[] {
  const sides = sidesOf(segments).sort((a, b) => a.low - b.low);
  const levels = Float64Array.from(new Set(sides.flatMap(({ low, high }) => [low, high]))).sort();
  const corners: number[] = [];
  const pair = (left: Side, right: Side | undefined, y: number): void => {
    const { right: old, since } = left;
    if (old === right) return;
    if (old) corners.push(xAt(left, since), since, xAt(old, since), since, xAt(old, y), y, xAt(left, y), y);
    left.right = right;
    left.since = y;
  };

  let active: Side[] = [];
  let next = 0;
  levels.forEach((y, level) => {
    for (const side of active) if (side.high <= y) pair(side, undefined, y);
    active = active.filter(({ high }) => high > y);
    while (next < sides.length && sides[next].low <= y) active.push(sides[next++]);
    const middle = (y + levels[level + 1]) / 2;
    active.sort((a, b) => xAt(a, middle) - xAt(b, middle));
    // The non-zero rule keeps overlapping parts filled. Where faces are turned the wrong way, only even-odd works.
    const oriented = active.reduce((sum, { winding }) => sum + winding, 0) === 0;
    let depth = 0;
    active.forEach((side, i) => {
      depth = oriented ? depth + side.winding : 1 - depth;
      pair(side, depth === 0 ? undefined : active.at(i + 1), y);
    });
  });
  return corners;
}

function sidesOf(segments: ArrayLike<number>): Side[] {
  const sides: Side[] = [];
  for (let i = 0; i < segments.length; i += 4) {
    const winding = Math.sign(segments[i + 3] - segments[i + 1]);
    if (winding === 0) continue;
    const [from, to] = winding > 0 ? [i, i + 2] : [i + 2, i];
    const [x, low, high] = [segments[from], segments[from + 1], segments[to + 1]];
    sides.push({ x, low, high, slope: (segments[to] - x) / (high - low), winding, since: low });
  }
  return sides;
}
