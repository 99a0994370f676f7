export type Vec2 = [number, number];

/**
 * A rational Bézier curve in the plane over [0, 1], packed as (x, y, weight). The coordinates are not
 * multiplied by the weights, so that two arcs which share an end agree on it to the last bit.
 */
export type Arc = number[];

export type Rect = [minX: number, minY: number, maxX: number, maxY: number];

export const lineArc = (from: Vec2, to: Vec2): Arc => [from[0], from[1], 1, to[0], to[1], 1];
export const arcStart = (arc: Arc): Vec2 => [arc[0], arc[1]];
export const arcEnd = (arc: Arc): Vec2 => [arc[arc.length - 3], arc[arc.length - 2]];
export const distance2 = (a: Vec2, b: Vec2): number => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);

/** One round of de Casteljau's algorithm on the first `size` numbers, in place. */
function blend(work: number[], size: number, t: number): void {
  for (let i = 0; i + 3 < size; i += 3) {
    const weight = work[i + 2] + t * (work[i + 5] - work[i + 2]);
    const fraction = (t * work[i + 5]) / weight;
    work[i] += fraction * (work[i + 3] - work[i]);
    work[i + 1] += fraction * (work[i + 4] - work[i + 1]);
    work[i + 2] = weight;
  }
}

/** The point at t and the derivative there. */
export function arcJet(arc: Arc, t: number): [x: number, y: number, dx: number, dy: number] {
  const work = arc.slice();
  for (let size = arc.length; size > 6; size -= 3) blend(work, size, t);
  const [dx, dy, weights] = [work[3] - work[0], work[4] - work[1], work[2] * work[5]];
  blend(work, 6, t);
  const speed = ((arc.length / 3 - 1) * weights) / (work[2] * work[2]);
  return [work[0], work[1], speed * dx, speed * dy];
}

export function arcPoint(arc: Arc, t: number): Vec2 {
  const [x, y] = arcJet(arc, t);
  return [x, y];
}

export function splitArc(arc: Arc, t: number): [Arc, Arc] {
  const left = arc.slice(0, 3);
  const right = arc.slice();
  for (let size = arc.length; size > 3; size -= 3) {
    blend(right, size, t);
    left.push(right[0], right[1], right[2]);
  }
  return [left, right];
}

export function subArc(arc: Arc, from: number, to: number): Arc {
  const head = to < 1 ? splitArc(arc, to)[0] : arc;
  return from > 0 ? splitArc(head, from / to)[1] : head;
}

export function reverseArc(arc: Arc): Arc {
  return arc.map((_, i) => arc[arc.length - 3 - i + 2 * (i % 3)]);
}

/** The rectangle around the control points, and so around the arc. */
export function arcRect(arc: Arc): Rect {
  const rect: Rect = [arc[0], arc[1], arc[0], arc[1]];
  for (let i = 3; i < arc.length; i += 3) {
    rect[0] = Math.min(rect[0], arc[i]);
    rect[1] = Math.min(rect[1], arc[i + 1]);
    rect[2] = Math.max(rect[2], arc[i]);
    rect[3] = Math.max(rect[3], arc[i + 1]);
  }
  return rect;
}

export function unionOfRects(rects: Rect[]): Rect {
  return rects.reduce(
    (all, [a, b, c, d]) => [Math.min(all[0], a), Math.min(all[1], b), Math.max(all[2], c), Math.max(all[3], d)],
    [Infinity, Infinity, -Infinity, -Infinity],
  );
}

export const rectSize = (rect: Rect): number => Math.max(rect[2] - rect[0], rect[3] - rect[1]);

export function rectsMeet(a: Rect, b: Rect, margin: number): boolean {
  return a[0] <= b[2] + margin && b[0] <= a[2] + margin && a[1] <= b[3] + margin && b[1] <= a[3] + margin;
}

export function rectDistance(rect: Rect, [x, y]: Vec2): number {
  return Math.hypot(Math.max(rect[0] - x, 0, x - rect[2]), Math.max(rect[1] - y, 0, y - rect[3]));
}

/** The lowest and highest signed distance of `other`'s control points from the line through the arc's ends. */
export function offsetsFromChord(arc: Arc, other: Arc): [low: number, high: number] {
  const [x, y] = arcEnd(arc);
  const chord = distance2(arcStart(arc), [x, y]);
  const [nx, ny] = chord > 0 ? [(arc[1] - y) / chord, (x - arc[0]) / chord] : [0, 1];
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < other.length; i += 3) {
    const offset = (other[i] - arc[0]) * nx + (other[i + 1] - arc[1]) * ny;
    low = Math.min(low, offset);
    high = Math.max(high, offset);
  }
  return [low, high];
}

/** Whether every leg of the control polygon stays within about 11 degrees of the chord. */
export function isNearlyStraight(arc: Arc): boolean {
  const [cx, cy] = [arc[arc.length - 3] - arc[0], arc[arc.length - 2] - arc[1]];
  if (cx === 0 && cy === 0) return rectSize(arcRect(arc)) === 0;
  for (let i = 0; i + 3 < arc.length; i += 3) {
    const [dx, dy] = [arc[i + 3] - arc[i], arc[i + 4] - arc[i + 1]];
    if (Math.abs(dx * cy - dy * cx) > 0.2 * (dx * cx + dy * cy) + 1e-9 * (cx * cx + cy * cy)) return false;
  }
  return true;
}
