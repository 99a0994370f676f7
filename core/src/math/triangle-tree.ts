import type { Ray } from './plane';

export interface TriangleHit {
  triangle: number;
  /** The ray's parameter. */
  depth: number;
  /** The weights of the second and third corner. */
  weights: [number, number];
}

const LEAF_SIZE = 8;
/** Lets no ray slip between two triangles. */
const OVERLAP = 1e-9;

/** A bounding tree over triangles. Node n has its box at 6n, and its first child or its triangles at 2n. */
export class TriangleTree {
  private readonly order: Uint32Array;
  private readonly boxes: number[] = [];
  /** A leaf holds its range in `order`; a branch holds its two children, the second negated. */
  private readonly links: number[] = [];

  constructor(
    private readonly positions: Float32Array,
    private readonly triangles: Uint32Array,
  ) {
    const count = triangles.length / 3;
    const bounds = new Float32Array(6 * count);
    this.order = new Uint32Array(count);
    for (let t = 0; t < count; t++) {
      this.order[t] = t;
      for (let axis = 0; axis < 3; axis++) {
        const a = positions[3 * triangles[3 * t] + axis];
        const b = positions[3 * triangles[3 * t + 1] + axis];
        const c = positions[3 * triangles[3 * t + 2] + axis];
        bounds[6 * t + axis] = Math.min(a, b, c);
        bounds[6 * t + 3 + axis] = Math.max(a, b, c);
      }
    }
    this.build(bounds, 0, count);
  }

  /** The first hit with a depth between the two limits. */
  cast(ray: Ray, nearest: number, farthest: number): TriangleHit | undefined {
    let best: TriangleHit | undefined;
    const stack = [0];
    for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
      if (!this.entersBox(node, ray, nearest, best?.depth ?? farthest)) continue;
      const first = this.links[2 * node];
      const second = this.links[2 * node + 1];
      if (second < 0) stack.push(first, -second);
      for (let i = first; i < second; i++) {
        const hit = this.hitTriangle(this.order[i], ray);
        if (hit && hit.depth > nearest && hit.depth < (best?.depth ?? farthest)) best = hit;
      }
    }
    return best;
  }

  private build(bounds: Float32Array, start: number, end: number): number {
    const { order, boxes, links } = this;
    const node = links.push(start, end) / 2 - 1;
    const box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
    for (let i = start; i < end; i++) {
      for (let axis = 0, at = 6 * order[i]; axis < 3; axis++, at++) {
        if (bounds[at] < box[axis]) box[axis] = bounds[at];
        if (bounds[at + 3] > box[axis + 3]) box[axis + 3] = bounds[at + 3];
      }
    }
    boxes.push(...box);
    if (end - start <= LEAF_SIZE) return node;

    const sizes = [box[3] - box[0], box[4] - box[1], box[5] - box[2]];
    const axis = Math.max(0, sizes.indexOf(Math.max(...sizes)));
    let middle = start;
    for (let i = start; i < end; i++) {
      const triangle = order[i];
      if (bounds[6 * triangle + axis] + bounds[6 * triangle + 3 + axis] >= box[axis] + box[axis + 3]) continue;
      order[i] = order[middle];
      order[middle++] = triangle;
    }
    if (middle === start || middle === end) middle = (start + end) >> 1;
    links[2 * node] = this.build(bounds, start, middle);
    links[2 * node + 1] = -this.build(bounds, middle, end);
    return node;
  }

  private entersBox(node: number, { origin, direction }: Ray, nearest: number, farthest: number): boolean {
    for (let axis = 0; axis < 3; axis++) {
      const low = this.boxes[6 * node + axis] - origin[axis];
      const high = this.boxes[6 * node + 3 + axis] - origin[axis];
      if (direction[axis] === 0) {
        if (low > 0 || high < 0) return false;
        continue;
      }
      nearest = Math.max(nearest, (direction[axis] > 0 ? low : high) / direction[axis]);
      farthest = Math.min(farthest, (direction[axis] > 0 ? high : low) / direction[axis]);
    }
    return nearest <= farthest + OVERLAP * Math.abs(farthest);
  }

  /** Möller and Trumbore's test, from either side. It makes no vectors, since a thickness map casts many rays. */
  private hitTriangle(triangle: number, { origin, direction: d }: Ray): TriangleHit | undefined {
    const { positions: p, triangles } = this;
    const a = 3 * triangles[3 * triangle],
      b = 3 * triangles[3 * triangle + 1],
      c = 3 * triangles[3 * triangle + 2];
    const ex = p[b] - p[a],
      ey = p[b + 1] - p[a + 1],
      ez = p[b + 2] - p[a + 2];
    const fx = p[c] - p[a],
      fy = p[c + 1] - p[a + 1],
      fz = p[c + 2] - p[a + 2];
    const ox = origin[0] - p[a],
      oy = origin[1] - p[a + 1],
      oz = origin[2] - p[a + 2];
    const gx = d[1] * fz - d[2] * fy,
      gy = d[2] * fx - d[0] * fz,
      gz = d[0] * fy - d[1] * fx;
    const volume = ex * gx + ey * gy + ez * gz;
    const u = (ox * gx + oy * gy + oz * gz) / volume;
    if (!(u >= -OVERLAP && u <= 1 + OVERLAP)) return undefined;
    const nx = oy * ez - oz * ey,
      ny = oz * ex - ox * ez,
      nz = ox * ey - oy * ex;
    const v = (d[0] * nx + d[1] * ny + d[2] * nz) / volume;
    if (!(v >= -OVERLAP && u + v <= 1 + OVERLAP)) return undefined;
    return { triangle, depth: (fx * nx + fy * ny + fz * nz) / volume, weights: [u, v] };
  }
}
