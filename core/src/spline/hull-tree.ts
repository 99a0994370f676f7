import { boxOfPoints, type Box } from '../math/box';
import { distance, pointAt, type Vec3 } from '../math/vec3';

/** A curve or surface cut into ever smaller pieces, on demand. Each lies inside the box of its control points. */
export class HullTree<Spline extends { points: number[] }> {
  readonly box: Box;
  private halves: HullTree<Spline>[] | undefined;

  /** `halve` returns nothing for a piece that is simple enough for Newton's method. */
  constructor(
    readonly spline: Spline,
    private readonly halve: (spline: Spline, depth: number) => Spline[],
    private readonly depth = 0,
  ) {
    this.box = boxOfPoints(spline.points);
  }

  children(): HullTree<Spline>[] {
    this.halves ??= this.halve(this.spline, this.depth).map((half) => new HullTree(half, this.halve, this.depth + 1));
    return this.halves;
  }

  /** The best result of `solve` over the leaves that could hold the nearest point. */
  nearest<Result extends { distance: number }>(target: Vec3, solve: (spline: Spline) => Result, best?: Result): Result {
    const children = this.children();
    if (children.length === 0) {
      const found = solve(this.spline);
      return best && best.distance <= found.distance ? best : found;
    }
    const gaps = children.map(({ box }) => distanceToBox(box, target));
    const near = gaps[0] <= gaps[1] ? 0 : 1;
    if (best && best.distance <= gaps[near]) return best;
    const found = children[near].nearest(target, solve, best);
    return gaps[1 - near] < found.distance ? children[1 - near].nearest(target, solve, found) : found;
  }
}

function distanceToBox({ min, max }: Box, point: Vec3): number {
  let squared = 0;
  for (let axis = 0; axis < 3; axis++) squared += Math.max(0, min[axis] - point[axis], point[axis] - max[axis]) ** 2;
  return Math.sqrt(squared);
}

/** The lengths of a run of control points, taken every `stride` from `first`, and of its chord. */
export function polygonLengths(
  points: number[],
  first: number,
  stride: number,
  count: number,
): { polygon: number; chord: number } {
  const at = (i: number): Vec3 => pointAt(points, first + i * stride);
  let polygon = 0;
  for (let i = 1; i < count; i++) polygon += distance(at(i - 1), at(i));
  return { polygon, chord: distance(at(0), at(count - 1)) };
}
