import type { Box } from '../../math/box';
import { addScaled, angleBetween, distance, dot, lerp, normalize, scale, subtract, type Vec3 } from '../../math/vec3';
import { levelCrossings } from '../region/arc-queries';
import type { ShadowEquation } from './shadow-equation';

/** A cubic Bézier curve in (u, v, t). */
export type Step = [Vec3, Vec3, Vec3, Vec3];

export interface TraceLimits {
  bounds: Box;
  /** A branch may run this far outside the bounds, so that one along a side is not lost to rounding. */
  margin: number;
  /** In (u, v). */
  tolerance: number;
}

const AXES: Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const MAX_STEPS = 5000;
const SHORTEST_STEP = 1e-9;

/** Follows the solutions of an equation by prediction and correction, and keeps each branch as cubic steps. */
export class Tracer {
  readonly branches: Step[][] = [];

  constructor(
    private readonly equation: ShadowEquation,
    private readonly limits: TraceLimits,
  ) {}

  /** Traces the branch nearest to a guess, unless that is known. */
  traceNear(guess: Vec3): void {
    const free = this.equation.solve(guess);
    // A branch that only clips a corner of the bounds is found where it enters them.
    const seeds = free && this.isWithin(free) ? [free] : [0, 1, 2].map((axis) => this.onNearestSide(guess, axis));
    for (const seed of seeds) {
      if (!seed || !this.isWithin(seed) || this.branches.some((steps) => steps.some((step) => this.passes(step, seed))))
        continue;
      const tangent = this.equation.tangent(seed);
      if (!tangent) continue;
      const ahead = this.march(seed, tangent);
      const behind = ahead.at(-1)?.[3] === seed ? [] : this.march(seed, scale(tangent, -1));
      const steps = [...behind.map((step) => step.toReversed() as Step).reverse(), ...ahead];
      if (steps.length > 0) this.branches.push(steps);
    }
  }

  private march(seed: Vec3, heading: Vec3): Step[] {
    const steps: Step[] = [];
    let [point, tangent, stride] = [seed, heading, 0.2];
    for (let tries = 0; tries < MAX_STEPS && stride > SHORTEST_STEP; tries++) {
      const trial = this.stepTo(point, tangent, this.equation.solve(addScaled(point, tangent, stride), tangent));
      const excess = trial ? this.error(trial) / this.limits.tolerance : Infinity;
      stride *= Math.min(2.5, Math.max(0.3, 0.9 * excess ** -0.25));
      if (!trial || excess > 1) continue;
      const end = steps.length > 1 && this.passes(trial, seed) ? seed : this.exit(trial);
      if (end) {
        const last =
          distance(point, end) > SHORTEST_STEP ? (this.stepTo(point, tangent, end) ?? straight(point, end)) : undefined;
        return last ? [...steps, last] : steps;
      }
      steps.push(trial);
      [point, tangent, stride] = [trial[3], normalize(subtract(trial[3], trial[2])), Math.min(stride, 0.5)];
    }
    return steps;
  }

  private stepTo(start: Vec3, tangent: Vec3, end: Vec3 | undefined): Step | undefined {
    const found = end && this.equation.tangent(end);
    if (!end || !found) return undefined;
    const arrival = scale(found, Math.sign(dot(found, tangent)) || 1);
    const turn = angleBetween(tangent, arrival);
    if (turn > 0.6 || angleBetween(tangent, subtract(end, start)) > 0.6) return undefined;
    // This length of handle suits a circular arc best.
    const handle = distance(start, end) / (3 * Math.cos(turn / 4) ** 2);
    return [start, addScaled(start, tangent, handle), addScaled(end, arrival, -handle), end];
  }

  /** How far the step strays sideways in (u, v). */
  private error(step: Step): number {
    let worst = 0;
    for (const fraction of [0.25, 0.5, 0.75]) {
      const { point, heading } = along(step, fraction);
      const exact = this.equation.solve(point, heading);
      if (!exact || distance(exact, point) > 0.01 * distance(step[0], step[3])) return Infinity;
      const [du, dv] = subtract(exact, point);
      const speed = Math.hypot(heading[0], heading[1]);
      worst = Math.max(worst, speed > 0 ? Math.abs(du * heading[1] - dv * heading[0]) / speed : Math.hypot(du, dv));
    }
    return worst;
  }

  /** Where the step first leaves the bounds. */
  private exit(step: Step): Vec3 | undefined {
    const { bounds, margin } = this.limits;
    const leavings = [0, 1, 2].flatMap((axis) =>
      [-1, 1].flatMap((sign) => {
        const level = sign < 0 ? bounds.min[axis] : bounds.max[axis];
        const graph = step.flatMap((point) => [point[axis], 0, 1]);
        return levelCrossings(graph, 0, level + sign * margin).map((fraction) => ({ fraction, axis, level }));
      }),
    );
    const first = leavings.sort((a, b) => a.fraction - b.fraction).at(0);
    if (!first) return undefined;
    const { point, heading } = along(step, first.fraction);
    const exact = this.equation.solve(point.with(first.axis, first.level) as Vec3, AXES[first.axis]);
    const near = exact && distance(exact, point) < 0.02 * distance(step[0], step[3]) + 10 * margin;
    const end = near ? exact : (this.equation.solve(point, heading) ?? point);
    return dot(subtract(end, step[0]), heading) > 0 ? end : step[0];
  }

  private passes(step: Step, point: Vec3): boolean {
    const chord = subtract(step[3], step[0]);
    const fraction = dot(subtract(point, step[0]), chord) / dot(chord, chord);
    if (Math.min(distance(point, step[0]), distance(point, step[3])) < 1e-7) return true;
    if (!(fraction >= 0 && fraction <= 1)) return false;
    const near = along(step, fraction).point;
    if (distance(near, point) > 0.1 * distance(step[0], step[3])) return false;
    const abreast = addScaled(near, chord, dot(subtract(point, near), chord) / dot(chord, chord));
    return distance(this.equation.solve(abreast, chord) ?? abreast, point) < 1e-6;
  }

  private isWithin(point: Vec3): boolean {
    const { bounds, margin } = this.limits;
    return point.every((value, axis) => value > bounds.min[axis] - margin && value < bounds.max[axis] + margin);
  }

  private onNearestSide(guess: Vec3, axis: number): Vec3 | undefined {
    const { min, max } = this.limits.bounds;
    return this.equation.solve(guess.with(axis, guess[axis] < 0.5 ? min[axis] : max[axis]) as Vec3, AXES[axis]);
  }
}

const straight = (start: Vec3, end: Vec3): Step => [start, lerp(start, end, 1 / 3), lerp(start, end, 2 / 3), end];

function along([a, b, c, d]: Step, fraction: number): { point: Vec3; heading: Vec3 } {
  const middle = lerp(b, c, fraction);
  const [before, after] = [lerp(lerp(a, b, fraction), middle, fraction), lerp(middle, lerp(c, d, fraction), fraction)];
  return { point: lerp(before, after, fraction), heading: normalize(subtract(after, before)) };
}
