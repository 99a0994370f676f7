const LEAF_SIZE = 4;

/** A bounding tree that finds the pairs of boxes that meet. Box i is min xyz and max xyz, from `boxes[6 * i]`. */
export class BoxTree {
  private readonly order: Uint32Array;
  private readonly bounds: number[] = [];
  /** A leaf holds its range in `order`; a branch holds its two children, the second negated. */
  private readonly links: number[] = [];
  /** The group that all of a node's boxes are in, or -1. */
  private readonly nodeGroups: number[] = [];

  /** Boxes in the same group are never paired. Those of group -1 are in none. */
  constructor(
    private readonly boxes: ArrayLike<number>,
    private readonly groups: Int32Array = new Int32Array(boxes.length / 6).fill(-1),
  ) {
    this.order = new Uint32Array(boxes.length / 6).map((_, index) => index);
    this.build(0, this.order.length);
  }

  /** Visits each pair once, until `visit` returns true. */
  forEachPair(visit: (a: number, b: number) => boolean | undefined, progress?: (fraction: number) => void): void {
    const { links, bounds, nodeGroups } = this;
    const stack = [0, 0];
    for (let steps = 1, done = 0; stack.length > 0; steps++) {
      if (steps % 50_000 === 0) progress?.(done / this.order.length);
      const b = stack.pop() ?? 0;
      const a = stack.pop() ?? 0;
      if (nodeGroups[a] >= 0 && nodeGroups[a] === nodeGroups[b]) continue;
      const aIsLeaf = links[2 * a + 1] >= 0;
      const bIsLeaf = links[2 * b + 1] >= 0;
      if (aIsLeaf && bIsLeaf) {
        if (a === b) done = links[2 * a + 1];
        if (this.pairLeaves(a, b, visit)) return;
      } else if (a === b) {
        const [first, second] = [links[2 * a], -links[2 * a + 1]];
        if (meet(bounds, first, bounds, second)) stack.push(first, second);
        stack.push(second, second, first, first);
      } else {
        const split = bIsLeaf || (!aIsLeaf && girth(bounds, a) > girth(bounds, b)) ? a : b;
        const other = a + b - split;
        if (meet(bounds, links[2 * split], bounds, other)) stack.push(links[2 * split], other);
        if (meet(bounds, -links[2 * split + 1], bounds, other)) stack.push(-links[2 * split + 1], other);
      }
    }
  }

  private pairLeaves(a: number, b: number, visit: (a: number, b: number) => boolean | undefined): boolean {
    const { links, order, boxes, groups } = this;
    for (let i = links[2 * a]; i < links[2 * a + 1]; i++) {
      const first = order[i];
      for (let j = a === b ? i + 1 : links[2 * b]; j < links[2 * b + 1]; j++) {
        const second = order[j];
        if (groups[first] >= 0 && groups[first] === groups[second]) continue;
        if (meet(boxes, first, boxes, second) && visit(first, second)) return true;
      }
    }
    return false;
  }

  private build(start: number, end: number): number {
    const { order, boxes, bounds, links, groups } = this;
    const node = links.push(start, end) / 2 - 1;
    bounds.push(Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity);
    let [widest, splitAxis, splitAt] = [0, 0, 0];
    for (let axis = 0; axis < 3; axis++) {
      let min = Infinity;
      let max = -Infinity;
      let lowest = Infinity;
      let highest = -Infinity;
      for (let i = start; i < end; i++) {
        const low = boxes[6 * order[i] + axis];
        const high = boxes[6 * order[i] + 3 + axis];
        if (low < min) min = low;
        if (high > max) max = high;
        if (low + high < lowest) lowest = low + high;
        if (low + high > highest) highest = low + high;
      }
      bounds[6 * node + axis] = min;
      bounds[6 * node + 3 + axis] = max;
      if (highest - lowest > widest) [widest, splitAxis, splitAt] = [highest - lowest, axis, (highest + lowest) / 2];
    }
    let group = groups[order[start]] ?? -1;
    for (let i = start; i < end && group >= 0; i++) if (groups[order[i]] !== group) group = -1;
    this.nodeGroups.push(group);
    if (end - start <= LEAF_SIZE) return node;

    let middle = start;
    for (let i = start; i < end; i++) {
      const box = order[i];
      if (boxes[6 * box + splitAxis] + boxes[6 * box + 3 + splitAxis] >= splitAt) continue;
      order[i] = order[middle];
      order[middle++] = box;
    }
    if (middle === start || middle === end) middle = (start + end) >> 1;
    links[2 * node] = this.build(start, middle);
    links[2 * node + 1] = -this.build(middle, end);
    return node;
  }
}

function meet(first: ArrayLike<number>, a: number, second: ArrayLike<number>, b: number): boolean {
  const i = 6 * a;
  const j = 6 * b;
  return (
    first[i] <= second[j + 3] &&
    second[j] <= first[i + 3] &&
    first[i + 1] <= second[j + 4] &&
    second[j + 1] <= first[i + 4] &&
    first[i + 2] <= second[j + 5] &&
    second[j + 2] <= first[i + 5]
  );
}

function girth(boxes: number[], box: number): number {
  const i = 6 * box;
  return boxes[i + 3] - boxes[i] + boxes[i + 4] - boxes[i + 1] + boxes[i + 5] - boxes[i + 2];
}
