import { boxCenter, boxDiagonal, boxOfPoints } from '../../math/box';
import { add, type Vec3 } from '../../math/vec3';
import { DU, DUU, DUV, DV, DVV, evaluateNet } from './nets';
import type { Placement, Shape } from './shape';
import type { Slabs } from './slabs';
import { applyStencils } from './stencils';

/** By this depth a patch is smaller than the rounding of its parameters. */
const DEEPEST = 52;

/** For each child, its (u, v) as (a u + b v + c, d u + e v + f) of its parent's. */
const QUAD_CHILDREN = [
  [2, 0, 0, 0, 2, 0],
  [0, 2, 0, -2, 0, 2],
  [-2, 0, 2, 0, -2, 2],
  [0, -2, 2, 2, 0, 0],
];
const TRIANGLE_CHILDREN = [
  [2, 0, 0, 0, 2, 0],
  [0, 2, 0, -2, -2, 2],
  [-2, -2, 2, 2, 0, 0],
  [2, 2, -1, -2, 0, 1],
];

/**
 * The limit surface over one face, at any depth. It refines its own neighbourhood as far as evaluation
 * needs, and keeps what it has refined. u runs from corner 0 to corner 1, and v to the last corner.
 */
export class Patch {
  readonly shape: Shape;
  /** Points are held relative to this, so that derivatives keep their precision at any depth. */
  readonly x: number;
  readonly y: number;
  readonly z: number;
  private readonly points: Float64Array;
  private readonly children: (Patch | undefined)[] = [];
  private refined: Float64Array | undefined;
  private bezier: Float64Array | undefined;

  constructor(
    { shape, vertices }: Placement,
    source: Float64Array,
    private readonly slabs: Slabs,
    parent?: Patch,
  ) {
    this.shape = shape;
    const points = (this.points = slabs.take(3 * vertices.length));
    const x = source[3 * vertices[0]];
    const y = source[3 * vertices[0] + 1];
    const z = source[3 * vertices[0] + 2];
    for (let i = 0; i < vertices.length; i++) {
      const p = 3 * vertices[i];
      points[3 * i] = source[p] - x;
      points[3 * i + 1] = source[p + 1] - y;
      points[3 * i + 2] = source[p + 2] - z;
    }
    this.x = x + (parent?.x ?? 0);
    this.y = y + (parent?.y ?? 0);
    this.z = z + (parent?.z ?? 0);
  }

  /** The part at a corner, which becomes its corner 0; 3 is the middle of a triangle. */
  child(index: number): Patch {
    return (this.children[index] ??= new Patch(this.shape.children[index], this.childPoints(), this.slabs, this));
  }

  /** The Bézier points of a regular patch, relative to (x, y, z). */
  net(): Float64Array | undefined {
    const { net, rules } = this.shape;
    if (this.bezier || !net) return this.bezier;
    this.bezier = this.slabs.take(3 * (net.starts.length - 1));
    applyStencils(net, rules.scheme === 'doo-sabin' ? this.childPoints() : this.points, this.bezier);
    return this.bezier;
  }

  /** A ball that holds the patch, from its Bézier points or else its whole neighbourhood. */
  boundingBall(): { center: Vec3; radius: number } {
    const box = boxOfPoints(this.net() ?? this.points);
    return { center: add(boxCenter(box), [this.x, this.y, this.z]), radius: boxDiagonal(box) / 2 };
  }

  /**
   * Fills a sample (nets.ts), with second derivatives if asked. Where there are no derivatives, as at an
   * extraordinary vertex, it returns false, and the first two are just vectors that span the tangent plane.
   */
  evaluate(u: number, v: number, out: Float64Array, second = false): boolean {
    return this.descend(u, v, out, second, 0);
  }

  private descend(u: number, v: number, out: Float64Array, second: boolean, depth: number): boolean {
    const net = this.net();
    if (net) {
      evaluateNet(net, u, v, out, second);
      this.addOrigin(out);
      return true;
    }
    const isQuad = this.shape.rules.sides === 4;
    let index;
    if (isQuad) index = v > 0.5 ? (u > 0.5 ? 2 : 3) : u > 0.5 ? 1 : 0;
    else index = u + v <= 0.5 ? 0 : u >= 0.5 ? 1 : v >= 0.5 ? 2 : 3;
    const masks = (u === 0 || u === 1) && (v === 0 || v === 1) && this.shape.cornerMasks(index);
    if (masks) {
      applyStencils(masks, this.points, out);
      if (second) out.fill(0, DUU);
      this.addOrigin(out);
      return false;
    }
    const map = (isQuad ? QUAD_CHILDREN : TRIANGLE_CHILDREN)[index];
    const s = depth < DEEPEST ? map[0] * u + map[1] * v + map[2] : 0;
    const t = depth < DEEPEST ? map[3] * u + map[4] * v + map[5] : 0;
    const smooth = this.child(index).descend(s, t, out, second, depth + 1);
    applyChainRule(map[0], map[1], map[3], map[4], out, second);
    return smooth;
  }

  private addOrigin(out: Float64Array): void {
    out[0] += this.x;
    out[1] += this.y;
    out[2] += this.z;
  }

  private childPoints(): Float64Array {
    if (!this.refined) this.shape.refine(this.points, (this.refined = this.slabs.take(3 * this.shape.childPointCount)));
    return this.refined;
  }
}

/** From derivatives by (s, t) to those by (u, v), given the derivatives of s and t. */
function applyChainRule(su: number, sv: number, tu: number, tv: number, out: Float64Array, second: boolean): void {
  for (let axis = 0; axis < 3; axis++) {
    const s = out[DU + axis];
    const t = out[DV + axis];
    out[DU + axis] = su * s + tu * t;
    out[DV + axis] = sv * s + tv * t;
    if (!second) continue;
    const ss = out[DUU + axis];
    const st = out[DUV + axis];
    const tt = out[DVV + axis];
    out[DUU + axis] = su * su * ss + 2 * su * tu * st + tu * tu * tt;
    out[DUV + axis] = su * sv * ss + (su * tv + sv * tu) * st + tu * tv * tt;
    out[DVV + axis] = sv * sv * ss + 2 * sv * tv * st + tv * tv * tt;
  }
}
