import { emptyBox, type Box } from '../../math/box';
import { interpolateTable, intervalAt } from '../../math/sorted';
import { distance, type Vec3 } from '../../math/vec3';
import { CompiledPlaneCurve } from '../../spline/compiled/compiled-plane-curve';
import type { CompiledSurface } from '../../spline/compiled/compiled-surface';
import type { NurbsCurve } from '../../spline/types';
import { chordError, distanceToSegment, footOnSegment, type ChordError } from './chord';
import { curveCorners, curveSteps, distinctParameters, levelCrossings } from './plane-curve-queries';

/** A surface with what its rims need to know of it. */
export interface RimSurface {
  compiled: CompiledSurface;
  kinksU: number[];
  kinksV: number[];
  /** Distances on it below this are rounding. */
  rounding: number;
}

export interface Foot {
  t: number;
  distance: number;
}

const LARGEST_PROBED_TURN = 0.7;
const DEEPEST_PROBING = 6;

/** A curve in a face's (u, v), seen as a curve in space, with a coarse polyline of probes along it. */
export class Rim {
  readonly curve: CompiledPlaneCurve;
  readonly surface: CompiledSurface;
  readonly start: number;
  readonly end: number;
  /** Where it may bend sharply, in order: at its own corners and on its surface's kinks. */
  readonly corners: number[];
  /** The probes: their parameters, their places, and the length of the polyline up to each. */
  readonly parameters: number[] = [];
  readonly points: Vec3[] = [];
  readonly lengths: number[] = [];
  /** Entry i describes the chord from probe 3i to probe 3i + 3. */
  readonly errors: ChordError[] = [];
  /** The curve is within this distance of the polyline. */
  slack = 0;
  /** Whether the face lies to the left in (u, v), as the parameter rises. */
  faceOnLeft = true;
  private readonly rounding: number;

  /** `index` is its place among the face's boundary curves. */
  constructor(
    { compiled, kinksU, kinksV, rounding }: RimSurface,
    curve: NurbsCurve,
    readonly index: number,
  ) {
    this.surface = compiled;
    this.rounding = rounding;
    this.curve = new CompiledPlaneCurve(curve);
    const { breaks } = this.curve.basis;
    this.start = breaks[0];
    this.end = breaks[breaks.length - 1];
    const [breaksU, breaksV] = [compiled.basisU.breaks, compiled.basisV.breaks];
    const widthU = breaksU[breaksU.length - 1] - breaksU[0];
    const widthV = breaksV[breaksV.length - 1] - breaksV[0];
    const corners = [...curveCorners(this.curve, widthU, widthV), ...this.crossings(kinksU, kinksV)];
    this.corners = distinctParameters(corners, this.start, this.end).slice(1, -1);
    const knots = [...breaks, ...this.crossings(breaksU.slice(1, -1), breaksV.slice(1, -1))];
    const stops = distinctParameters(knots, this.start, this.end);
    this.addProbe(this.start, this.pointAt(this.start));
    for (let i = 1; i < stops.length; i++) this.probeUpTo(stops[i], this.pointAt(stops[i]), 0);
  }

  /** The parameters at which it crosses the given lines of constant u and of constant v. */
  crossings(levelsU: number[], levelsV: number[]): number[] {
    if (levelsU.length + levelsV.length === 0) return [];
    const steps = curveSteps(this.curve);
    const marginOf = (breaks: number[]): number => 1e-7 * (breaks[breaks.length - 1] - breaks[0]);
    return [
      ...levelCrossings(this.curve, steps, 'u', levelsU, marginOf(this.surface.basisU.breaks)),
      ...levelCrossings(this.curve, steps, 'v', levelsV, marginOf(this.surface.basisV.breaks)),
    ];
  }

  pointAt(t: number): Vec3 {
    const { curve, surface } = this;
    curve.evaluate(t);
    surface.evaluatePoint(curve.u, curve.v);
    return [surface.x, surface.y, surface.z];
  }

  /** Leaves the results in the fields of `curve` and `surface`. */
  evaluate(t: number): void {
    this.curve.evaluate(t);
    this.surface.evaluate(this.curve.u, this.curve.v);
  }

  lengthAt(t: number): number {
    return interpolateTable(this.parameters, this.lengths, t);
  }

  parameterAtLength(length: number): number {
    return interpolateTable(this.lengths, this.parameters, length);
  }

  /** The box around the stretch between two ascending parameters. */
  boxBetween(low: number, high: number): Box {
    const box = emptyBox();
    for (let i = intervalAt(this.parameters, low), last = intervalAt(this.parameters, high) + 1; i <= last; i++) {
      for (let axis = 0; axis < 3; axis++) {
        box.min[axis] = Math.min(box.min[axis], this.points[i][axis] - this.slack);
        box.max[axis] = Math.max(box.max[axis], this.points[i][axis] + this.slack);
      }
    }
    return box;
  }

  /** The nearest place between two ascending parameters, if there is one within `reach`. */
  footWithin(point: Vec3, low: number, high: number, reach: number): Foot | undefined {
    const { parameters, points } = this;
    let best: Foot | undefined;
    for (let i = intervalAt(parameters, low), last = intervalAt(parameters, high); i <= last; i++) {
      if (distanceToSegment(point, points[i], points[i + 1]) > reach + this.slack) continue;
      const guess =
        parameters[i] + footOnSegment(point, points[i], points[i + 1]) * (parameters[i + 1] - parameters[i]);
      const foot = this.footNear(point, guess, low, high, 1e-6 * reach);
      if (foot.distance <= (best?.distance ?? reach)) best = foot;
    }
    return best;
  }

  /** Slides from a guess to the locally nearest place, until a step would move it less than `accuracy`. */
  footNear(point: Vec3, guess: number, low: number, high: number, accuracy: number): Foot {
    const { curve, surface } = this;
    const best = { t: guess, distance: Infinity };
    let t = Math.max(low, Math.min(high, guess));
    for (let step = 0; step < 24; step++) {
      this.evaluate(t);
      const x = point[0] - surface.x;
      const y = point[1] - surface.y;
      const z = point[2] - surface.z;
      const gap = Math.sqrt(x * x + y * y + z * z);
      const tx = surface.ux * curve.du + surface.vx * curve.dv;
      const ty = surface.uy * curve.du + surface.vy * curve.dv;
      const tz = surface.uz * curve.du + surface.vz * curve.dv;
      const speedSquared = tx * tx + ty * ty + tz * tz;
      let next = (t + best.t) / 2;
      if (gap < best.distance) {
        best.t = t;
        best.distance = gap;
        next = Math.max(low, Math.min(high, t + (x * tx + y * ty + z * tz) / speedSquared));
      }
      if (!(Math.abs(next - t) * Math.sqrt(speedSquared) > accuracy)) break;
      t = next;
    }
    return best;
  }

  private addProbe(t: number, point: Vec3): void {
    const last = this.points.length - 1;
    this.lengths.push(last < 0 ? 0 : this.lengths[last] + distance(this.points[last], point));
    this.parameters.push(t);
    this.points.push(point);
  }

  private probeUpTo(end: number, endPoint: Vec3, depth: number): void {
    const start = this.parameters[this.parameters.length - 1];
    const startPoint = this.points[this.points.length - 1];
    const third = (end - start) / 3;
    const first = this.pointAt(start + third);
    const second = this.pointAt(end - third);
    const error = chordError(startPoint, first, second, endPoint);
    if (error.sag <= this.rounding) error.sag = error.turn = 0;
    const mayHideBends = depth === 0 && this.isIntricate(third);

    if (mayHideBends || (error.turn > LARGEST_PROBED_TURN && depth < DEEPEST_PROBING)) {
      this.probeUpTo(start + third, first, depth + 1);
      this.probeUpTo(end - third, second, depth + 1);
      this.probeUpTo(end, endPoint, depth + 1);
      return;
    }
    this.errors.push(error);
    this.slack = Math.max(this.slack, error.sag / 2);
    this.addProbe(start + third, first);
    this.addProbe(end - third, second);
    this.addProbe(end, endPoint);
  }

  /** Four points describe a cubic, but not a long stretch of higher degree. */
  private isIntricate(third: number): boolean {
    const degree = Math.max(this.curve.basis.degree, this.surface.basisU.degree, this.surface.basisV.degree);
    return degree > 3 && 12 * third > this.end - this.start;
  }
}
