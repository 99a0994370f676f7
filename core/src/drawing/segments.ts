import { BoxTree } from '../math/box-tree';
import { lerp, type Vec3 } from '../math/vec3';
import type { Interval } from '../spline/basis';

/** In a view, x runs to the right, y up and z towards the eye. */
export type LineSegment = [Vec3, Vec3];

/** Segments count as running along each other up to this sine of the angle between them. */
const PARALLEL = 0.35;

export const flatDistance = (a: Vec3, b: Vec3): number => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);

export const partOf = ([a, b]: LineSegment, [from, to]: Interval): LineSegment => [
  from === 0 ? a : lerp(a, b, from),
  to === 1 ? b : lerp(a, b, to),
];

/** Narrows the interval to where a linear function, given by its values at 0 and 1, is not negative. */
export function clip(interval: Interval, atStart: number, atEnd: number): boolean {
  if (atStart < 0 && atEnd < 0) return false;
  if (atStart < 0) interval[0] = Math.max(interval[0], atStart / (atStart - atEnd));
  else if (atEnd < 0) interval[1] = Math.min(interval[1], atStart / (atStart - atEnd));
  return interval[0] < interval[1];
}

/** What the intervals leave of [0, 1]. */
export function gapsBetween(intervals: Interval[]): Interval[] {
  const gaps: Interval[] = [];
  let reached = 0;
  for (const [from, to] of [...intervals.toSorted((a, b) => a[0] - b[0]), [1, 1]]) {
    if (from > reached + 1e-7) gaps.push([reached, from]);
    reached = Math.max(reached, to);
  }
  return gaps;
}

/** A box for a `BoxTree`, with no depth. */
export function flatBox([a, b]: LineSegment, margin: number): number[] {
  const [left, right] = [Math.min(a[0], b[0]), Math.max(a[0], b[0])];
  return [left - margin, Math.min(a[1], b[1]) - margin, 0, right + margin, Math.max(a[1], b[1]) + margin, 0];
}

function coveredPart([a, b]: LineSegment, [c, d]: LineSegment, tolerance: number): Interval | undefined {
  const span = flatDistance(c, d);
  const [x, y] = [(d[0] - c[0]) / span, (d[1] - c[1]) / span];
  const [sideA, sideB] = [(a[1] - c[1]) * x - (a[0] - c[0]) * y, (b[1] - c[1]) * x - (b[0] - c[0]) * y];
  if (!(Math.abs(sideA - sideB) <= PARALLEL * flatDistance(a, b))) return undefined;
  const [alongA, alongB] = [(a[0] - c[0]) * x + (a[1] - c[1]) * y, (b[0] - c[0]) * x + (b[1] - c[1]) * y];
  const part: Interval = [0, 1];
  const isCovered =
    clip(part, alongA, alongB) &&
    clip(part, span - alongA, span - alongB) &&
    clip(part, tolerance - sideA, tolerance - sideB) &&
    clip(part, tolerance + sideA, tolerance + sideB);
  return isCovered ? part : undefined;
}

/**
 * Leaves one line where several lie on each other in the view. Earlier groups win, and within a group the segment
 * nearest to the eye, so that the front rim of a hole stays whole.
 */
export function withoutOverlaps(groups: LineSegment[][], tolerance: number): LineSegment[][] {
  const sorted = groups.map((group) =>
    group.filter(([a, b]) => flatDistance(a, b) > 1e-3 * tolerance).sort(([a, b], [c, d]) => c[2] + d[2] - a[2] - b[2]),
  );
  const all = sorted.flat();
  const earlier = all.map((): number[] => []);
  new BoxTree(all.flatMap((segment) => flatBox(segment, tolerance / 2))).forEachPair((i, j) => {
    const [first, second] = [Math.min(i, j), Math.max(i, j)];
    if (coveredPart(all[second], all[first], tolerance)) earlier[second].push(first);
    return false;
  });
  const kept: LineSegment[][] = [];
  return sorted.map((group) =>
    group.flatMap((segment) => {
      const others = earlier[kept.length].flatMap((index) => kept[index]);
      const covered = others.map((other) => coveredPart(segment, other, tolerance)).filter((part) => !!part);
      const parts = gapsBetween(covered).map((gap) => partOf(segment, gap));
      kept.push(parts);
      return parts;
    }),
  );
}
