import { add, cross, distance, dot, length, pointAt, subtract, unpackPoints, type Vec3 } from '../../math/vec3';
import { surfacePoint } from '../../spline/surface/evaluate';
import type { NurbsSurface } from '../../spline/types';
import { createSample, DU, DV, evaluateNet } from '../../subdivision/limit/nets';
import type { Patch } from '../../subdivision/limit/patch';

const SAMPLES = [0, 0.08, 0.2, 0.35, 0.55, 0.8];

/** A change to a cap fades out, with C2, over this many of the cap's own widths. */
export const FADE_EXTENT = 8;
const FADE_KNOTS = [0, 0, 0, 0, 1, 2, 4, 8, 8, 8, 8];
const FADE_SAMPLES = [0, 0.5, 1, 1.4, 1.8, 2.3, 3];
/** The first control points on those knots, from the Bézier points of the first span. */
const FROM_BEZIER = [
  [1, 0, 0, 0],
  [0, 1, 0, 0],
  [0, -1, 2, 0],
  [0, 3, -10, 8],
];

/** One bicubic patch in place of the endless rings at an extraordinary vertex: the quarter of `patch` at corner 0. */
export class Cap {
  private readonly sample = createSample();

  /** `net` is relative to the patch's origin. `fade` is added to the surface around the cap, in the cap's parameters. */
  constructor(
    private readonly patch: Patch,
    private readonly net: Float64Array,
    readonly fade?: NurbsSurface,
  ) {}

  point(s: number, t: number): Vec3 {
    evaluateNet(this.net, s, t, this.sample, false);
    return add([this.patch.x, this.patch.y, this.patch.z], pointAt(this.sample, 0));
  }

  /** Not of unit length. */
  normal(s: number, t: number): Vec3 {
    evaluateNet(this.net, s, t, this.sample, false);
    return cross(pointAt(this.sample, DU / 3), pointAt(this.sample, DV / 3));
  }

  /** A Bézier point as seen from the vertex. */
  spoke(i: number, j: number): Vec3 {
    return subtract(pointAt(this.net, i + 4 * j), pointAt(this.net, 0));
  }

  /** The cap with other Bézier points, given as seen from the vertex. */
  reshaped(spokeAt: (i: number, j: number) => Vec3): Cap {
    const shifts = unpackPoints(this.net).map((_, k) => subtract(spokeAt(k & 3, k >> 2), this.spoke(k & 3, k >> 2)));
    const count = FADE_KNOTS.length - 4;
    const points = new Array<number>(3 * count * count).fill(0);
    for (let target = 0; target < 16; target++) {
      const [i, j] = [target & 3, target >> 2];
      shifts.forEach((shift, k) => {
        const weight = FROM_BEZIER[i][k & 3] * FROM_BEZIER[j][k >> 2];
        for (let axis = 0; axis < 3; axis++) points[3 * (i + count * j) + axis] += weight * shift[axis];
      });
    }
    const net = this.net.map((value, at) => value + shifts[Math.floor(at / 3)][at % 3]);
    return new Cap(this.patch, net, { degreeU: 3, degreeV: 3, knotsU: FADE_KNOTS, knotsV: FADE_KNOTS, points });
  }

  /** The largest distance from the true surface, at samples on the cap and where it fades out. */
  deviation(): number {
    const { fade } = this;
    let largest = 0;
    for (const s of SAMPLES) {
      for (const t of SAMPLES) {
        this.patch.evaluate(s / 2, t / 2, this.sample);
        largest = Math.max(largest, this.distanceTo(pointAt(this.sample, 0), s, t));
      }
    }
    const faded = fade ? FADE_SAMPLES.flatMap((s) => FADE_SAMPLES.map((t) => length(surfacePoint(fade, s, t)))) : [];
    return Math.max(largest, ...faded);
  }

  /** By Gauss-Newton steps from (s, t), which slide along a side once they reach it. */
  private distanceTo(target: Vec3, s: number, t: number): number {
    const clamp = (value: number): number => Math.min(Math.max(value || 0, 0), 1);
    let least = Infinity;
    for (let step = 0; step < 5; step++) {
      const point = this.point(s, t);
      least = Math.min(least, distance(point, target));
      const [gap, du, dv] = [subtract(target, point), pointAt(this.sample, DU / 3), pointAt(this.sample, DV / 3)];
      const [e, f, g, p, q] = [dot(du, du), dot(du, dv), dot(dv, dv), dot(gap, du), dot(gap, dv)];
      const nextS = clamp(s + (p * g - q * f) / (e * g - f * f));
      const nextT = clamp(t + (q - f * (nextS - s)) / g);
      [s, t] = [clamp(s + (p - f * (nextT - t)) / e), nextT];
    }
    return least;
  }
}

/**
 * The cap of a stationary patch continues the regular quarters beside it with C2. That fixes all its Bézier
 * points but the corner, which is the limit point (as in Peters, "Patching Catmull-Clark meshes", 2000).
 */
export function capOf(patch: Patch): Cap {
  const origin: Vec3 = [patch.x, patch.y, patch.z];
  const net = new Float64Array(48);
  // Child 3 has its u = 1 side against the cap, and child 1 its v = 1 side.
  for (const [index, alongStride, awayStride] of [
    [3, 1, 4],
    [1, 4, 1],
  ]) {
    const neighbour = patch.child(index);
    const source = neighbour.net() ?? [];
    const shift = subtract([neighbour.x, neighbour.y, neighbour.z], origin);
    for (let along = 0; along < 4; along++) {
      for (let axis = 0; axis < 3; axis++) {
        const at = (away: number): number => 3 * (along * awayStride + (3 - away) * alongStride) + axis;
        const [a, b, c] = [0, 1, 2].map((away) => source[at(away)] + shift[axis]);
        [4 * a - 4 * b + c, 2 * a - b, a].forEach((value, row) => {
          net[3 * (along * alongStride + (row + 1) * awayStride) + axis] = value;
        });
      }
    }
  }
  const sample = createSample();
  patch.evaluate(0, 0, sample);
  net.set(subtract(pointAt(sample, 0), origin));
  return new Cap(patch, net);
}
