import type { Box } from './box';
import type { Vec3 } from './vec3';

const LEAF_SIZE = 12;

type TreeNode = { start: number; end: number } | { axis: number; at: number; below: TreeNode; above: TreeNode };

/** A k-d tree that finds the points inside a box. */
export class PointTree {
  private readonly order: number[];
  private readonly root: TreeNode;

  constructor(private readonly points: readonly Vec3[]) {
    this.order = points.map((_, index) => index);
    this.root = this.build(0, points.length);
  }

  /** The indices of the points in the box, grown by `margin` on every side. */
  within({ min, max }: Box, margin: number): number[] {
    const found: number[] = [];
    const pending = [this.root];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if ('axis' in node) {
        if (min[node.axis] - margin <= node.at) pending.push(node.below);
        if (max[node.axis] + margin > node.at) pending.push(node.above);
        continue;
      }
      for (let i = node.start; i < node.end; i++) {
        const point = this.points[this.order[i]];
        let axis = 0;
        while (axis < 3 && point[axis] >= min[axis] - margin && point[axis] <= max[axis] + margin) axis++;
        if (axis === 3) found.push(this.order[i]);
      }
    }
    return found;
  }

  private build(start: number, end: number): TreeNode {
    if (end - start <= LEAF_SIZE) return { start, end };
    const { order, points } = this;
    const { axis, at } = this.middleOfLongestSide(start, end);
    let split = start;
    for (let i = start; i < end; i++) {
      const index = order[i];
      if (points[index][axis] > at) continue;
      order[i] = order[split];
      order[split++] = index;
    }
    if (split === start || split === end) return { start, end };
    return { axis, at, below: this.build(start, split), above: this.build(split, end) };
  }

  private middleOfLongestSide(start: number, end: number): { axis: number; at: number } {
    const best = { axis: 0, at: 0, size: -1 };
    for (let axis = 0; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let i = start; i < end; i++) {
        const value = this.points[this.order[i]][axis];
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
