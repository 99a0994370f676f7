import type { Box } from './box';
import { doubles } from './doubles';
import { pointAt, type Vec3 } from './vec3';

const LEAF_SIZE = 12;

/** Holds the entries of `order` from `start` up to `end`. It is split when a search first enters it. */
interface TreeNode {
  start: number;
  end: number;
  split: { axis: number; at: number; below: TreeNode; above: TreeNode } | 'leaf' | undefined;
}

/** A k-d tree that finds packed xyz points by place. It grows on demand, so a few searches cost linear time. */
export class PointTree {
  private readonly order: Int32Array;
  private readonly root: TreeNode;

  constructor(private readonly points: ArrayLike<number>) {
    this.order = new Int32Array(points.length / 3);
    for (let index = 0; index < this.order.length; index++) this.order[index] = index;
    this.root = createNode(0, this.order.length);
  }

  /** The indices of the points in the box, grown by `margin` on every side. */
  within({ min, max }: Box, margin: number): number[] {
    const found: number[] = [];
    this.collect(this.root, min, max, margin, found);
    return found;
  }

  /** The indices, ascending, of the points no farther than `radius` from a place. */
  near(place: Vec3, radius: number): number[] {
    const { points } = this;
    const found: number[] = [];
    this.collect(this.root, place, place, radius, found);
    const inside = found.filter((index) => {
      const x = points[3 * index] - place[0];
      const y = points[3 * index + 1] - place[1];
      const z = points[3 * index + 2] - place[2];
      return Math.sqrt(x * x + y * y + z * z) <= radius;
    });
    return inside.length > 1 ? inside.sort((a, b) => a - b) : inside;
  }

  private collect(node: TreeNode, min: Vec3, max: Vec3, margin: number, found: number[]): void {
    const split = (node.split ??= this.split(node));
    if (split !== 'leaf') {
      if (max[split.axis] + margin > split.at) this.collect(split.above, min, max, margin, found);
      if (min[split.axis] - margin <= split.at) this.collect(split.below, min, max, margin, found);
      return;
    }
    const { order, points } = this;
    for (let i = node.start; i < node.end; i++) {
      const at = 3 * order[i];
      let axis = 0;
      while (axis < 3 && points[at + axis] >= min[axis] - margin && points[at + axis] <= max[axis] + margin) axis++;
      if (axis === 3) found.push(order[i]);
    }
  }

  private split({ start, end }: TreeNode): NonNullable<TreeNode['split']> {
    const { order, points } = this;
    const { axis, at } = this.middleOfLongestSide(start, end);
    let middle = start;
    for (let i = start; i < end; i++) {
      const index = order[i];
      if (points[3 * index + axis] > at) continue;
      order[i] = order[middle];
      order[middle++] = index;
    }
    if (middle === start || middle === end) return 'leaf';
    return { axis, at, below: createNode(start, middle), above: createNode(middle, end) };
  }

  private middleOfLongestSide(start: number, end: number): { axis: number; at: number } {
    const { order, points } = this;
    const best = { axis: 0, at: 0, size: -1 };
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let i = start; i < end; i++) {
        const value = points[3 * order[i] + axis];
        if (value < low) low = value;
        if (value > high) high = value;
      }
      if (!(high - low > best.size)) continue;
      best.axis = axis;
      best.at = (low + high) / 2;
      best.size = high - low;
    }
    return best;
  }
}

function createNode(start: number, end: number): TreeNode {
  return { start, end, split: end - start <= LEAF_SIZE ? 'leaf' : undefined };
}

/** Puts each of the chosen points in the first group whose first member lies within `radius` of it. */
export function groupNearby(points: ArrayLike<number>, chosen: readonly number[], radius: number): number[][] {
  const own = doubles(3 * chosen.length);
  for (let i = 0; i < own.length; i++) own[i] = points[3 * chosen[(i / 3) | 0] + (i % 3)];
  const tree = new PointTree(own);
  const grouped = new Uint8Array(chosen.length);
  const groups: number[][] = [];
  for (let first = 0; first < chosen.length; first++) {
    if (grouped[first]) continue;
    const group = [chosen[first]];
    for (const other of tree.near(pointAt(own, first), radius)) {
      if (other <= first || grouped[other]) continue;
      grouped[other] = 1;
      group.push(chosen[other]);
    }
    groups.push(group);
  }
  return groups;
}
