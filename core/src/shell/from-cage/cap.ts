import { add, cross, distance, dot, pointAt, subtract, type Vec3 } from '../../math/vec3';
import { createSample, DU, DV, evaluateNet } from '../../subdivision/limit/nets';
import type { Patch } from '../../subdivision/limit/patch';

const PROBES = [0, 0.08, 0.2, 0.35, 0.55, 0.8];

/**
 * One bicubic patch in place of the endless rings at an extraordinary vertex. It covers the quarter of a
 * stationary patch at corner 0. It continues the regular quarters beside it with C2, which fixes all its
 * Bézier points but the corner, and that is the limit point (Peters, "Patching Catmull-Clark meshes", 2000).
 */
export class Cap {
  /** Relative to the patch's origin. */
  private readonly net = new Float64Array(48);
  private readonly origin: Vec3;
  private readonly sample = createSample();

  constructor(private readonly patch: Patch) {
    this.origin = [patch.x, patch.y, patch.z];
    // Child 1 has its v = 1 side against the cap, and child 3 its u = 1 side.
    this.continueFrom(patch.child(3), (along, away) => 4 * along + 3 - away, 1, 4);
    this.continueFrom(patch.child(1), (along, away) => along + 4 * (3 - away), 4, 1);
    patch.evaluate(0, 0, this.sample);
    this.net.set(subtract(pointAt(this.sample, 0), this.origin));
  }

  point(s: number, t: number): Vec3 {
    evaluateNet(this.net, s, t, this.sample, false);
    return add(this.origin, pointAt(this.sample, 0));
  }

  /** Not of unit length. */
  normal(s: number, t: number): Vec3 {
    evaluateNet(this.net, s, t, this.sample, false);
    return cross(pointAt(this.sample, DU / 3), pointAt(this.sample, DV / 3));
  }

  size(): number {
    return distance(this.point(0, 0), this.point(1, 1));
  }

  /** The largest distance from probes on the true surface to the cap. */
  deviation(): number {
    let largest = 0;
    for (const s of PROBES) {
      for (const t of PROBES) {
        this.patch.evaluate(s / 2, t / 2, this.sample);
        largest = Math.max(largest, this.distanceTo(pointAt(this.sample, 0), s, t));
      }
    }
    return largest;
  }

  /** By Gauss-Newton steps from (s, t), which slide along a side once they reach it. */
  private distanceTo(target: Vec3, s: number, t: number): number {
    const clamp = (value: number): number => Math.min(Math.max(value || 0, 0), 1);
    let least = Infinity;
    for (let step = 0; step < 5; step++) {
      const gap = subtract(target, this.point(s, t));
      least = Math.min(least, Math.sqrt(dot(gap, gap)));
      const [du, dv] = [pointAt(this.sample, DU / 3), pointAt(this.sample, DV / 3)];
      const [e, f, g, p, q] = [dot(du, du), dot(du, dv), dot(dv, dv), dot(gap, du), dot(gap, dv)];
      const nextS = clamp(s + (p * g - q * f) / (e * g - f * f));
      const nextT = clamp(t + (q - f * (nextS - s)) / g);
      [s, t] = [clamp(s + (p - f * (nextT - t)) / e), nextT];
    }
    return least;
  }

  /** Fills the three rows of the net nearest to a neighbour. `indexOf` finds its points along and away from the joint. */
  private continueFrom(
    neighbour: Patch,
    indexOf: (along: number, away: number) => number,
    alongStride: number,
    awayStride: number,
  ): void {
    const source = neighbour.net() ?? [];
    const shift = subtract([neighbour.x, neighbour.y, neighbour.z], this.origin);
    for (let along = 0; along < 4; along++) {
      for (let axis = 0; axis < 3; axis++) {
        const [a, b, c] = [0, 1, 2].map((away) => source[3 * indexOf(along, away) + axis] + shift[axis]);
        [4 * a - 4 * b + c, 2 * a - b, a].forEach((value, row) => {
          this.net[3 * (along * alongStride + (row + 1) * awayStride) + axis] = value;
        });
      }
    }
  }
}
