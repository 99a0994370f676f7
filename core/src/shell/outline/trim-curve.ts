import { emptyBox, type Box } from '../../math/box';
import { asDoubles, doubles } from '../../math/doubles';
import { countBelow, interpolateTable, intervalAt } from '../../math/sorted';
import { distance, packPoints, type Vec3 } from '../../math/vec3';
import { CompiledPlaneCurve } from '../../spline/compiled/compiled-plane-curve';
import type { CompiledSurface } from '../../spline/compiled/compiled-surface';
import type { NurbsCurve } from '../../spline/types';
import { chordError, distanceToSegment, footOnSegment, type ChordError } from './chord';
import { curveCorners, curveSteps, distinctParameters, steppedCrossings } from './plane-curve-queries';
import { slideToFoot, type Foot } from './slide-to-foot';

/** A surface with what its trims need to know of it. */
export interface TrimSurface {
  compiled: CompiledSurface;
  kinksU: number[];
  kinksV: number[];
  /** Distances on it below this are rounding. */
  rounding: number;
}

interface Samples {
  parameters: number[];
  points: Vec3[];
  errors: ChordError[];
}

const MAX_SAMPLED_TURN = 0.7;
const MAX_SAMPLING_DEPTH = 6;

/** A curve in a face's (u, v), seen as a curve in space, with a coarse polyline of samples along it. */
export class TrimCurve {
  readonly curve: CompiledPlaneCurve;
  readonly surface: CompiledSurface;
  readonly start: number;
  readonly end: number;
  /** Where it may bend sharply, in order: at its own corners and on its surface's kinks. */
  readonly corners: number[];
  /** The samples: their parameters, their packed places, and the length of the polyline up to each. */
  readonly parameters: number[];
  readonly lengths: number[];
  private readonly places: number[];
  /** Entry i describes the chord from sample 3i to sample 3i + 3. */
  readonly sags: number[];
  readonly turns: number[];
  /** The curve is within this distance of the polyline. */
  private readonly slack: number;
  /** Whether the face lies to the left in (u, v), as the parameter rises. */
  faceOnLeft = true;
  private readonly rounding: number;

  /** `index` is its place among the face's boundary curves. */
  constructor(
    { compiled, kinksU, kinksV, rounding }: TrimSurface,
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
    const joints = distinctParameters(knots, this.start, this.end);
    const samples: Samples = { parameters: [this.start], points: [this.pointAt(this.start)], errors: [] };
    for (let i = 1; i < joints.length; i++) this.sampleUpTo(samples, joints[i], this.pointAt(joints[i]), 0);

    const { parameters, points, errors } = samples;
    this.parameters = asDoubles(parameters);
    this.lengths = lengthsAlong(points);
    this.places = packPoints(points);
    this.sags = asDoubles(errors.map(({ sag }) => sag));
    this.turns = asDoubles(errors.map(({ turn }) => turn));
    this.slack = this.sags.reduce((largest, sag) => Math.max(largest, sag)) / 2;
  }

  sampleAt(index: number): Vec3 {
    return [this.places[3 * index], this.places[3 * index + 1], this.places[3 * index + 2]];
  }

  /** The parameters at which it crosses the given lines of constant u and of constant v. */
  crossings(levelsU: number[], levelsV: number[]): number[] {
    if (levelsU.length + levelsV.length === 0) return [];
    const steps = curveSteps(this.curve);
    const marginOf = (breaks: number[]): number => 1e-7 * (breaks[breaks.length - 1] - breaks[0]);
    return [
      ...steppedCrossings(this.curve, steps, 'u', levelsU, marginOf(this.surface.basisU.breaks)),
      ...steppedCrossings(this.curve, steps, 'v', levelsV, marginOf(this.surface.basisV.breaks)),
    ];
  }

  pointAt(t: number): Vec3 {
    const { curve, surface } = this;
    curve.evaluate(t);
    surface.evaluatePoint(curve.u, curve.v);
    return [surface.x, surface.y, surface.z];
  }

  /** The derivative in space. */
  tangentAt(t: number): Vec3 {
    this.evaluate(t);
    const [{ du, dv }, { ux, uy, uz, vx, vy, vz }] = [this.curve, this.surface];
    return [ux * du + vx * dv, uy * du + vy * dv, uz * du + vz * dv];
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
        box.min[axis] = Math.min(box.min[axis], this.places[3 * i + axis] - this.slack);
        box.max[axis] = Math.max(box.max[axis], this.places[3 * i + axis] + this.slack);
      }
    }
    return box;
  }

  /** How far the samples between two parameters are from the chord between those places. */
  farthestSample(from: number, to: number, start: Vec3, end: Vec3): number {
    const { parameters } = this;
    let farthest = 0;
    for (
      let i = countBelow(parameters, Math.min(from, to));
      i < parameters.length && parameters[i] < Math.max(from, to);
      i++
    ) {
      farthest = Math.max(farthest, distanceToSegment(this.sampleAt(i), start, end));
    }
    return farthest;
  }

  /** The nearest place of all, to rounding. */
  foot(point: Vec3): Foot {
    // A corner is always a sample, and sliding only comes close to one.
    const nearest = { t: this.start, distance: Infinity };
    this.parameters.forEach((t, i) => {
      const gap = distance(this.sampleAt(i), point);
      if (gap < nearest.distance) [nearest.t, nearest.distance] = [t, gap];
    });
    return this.footWithin(point, this.start, this.end, nearest.distance, this.rounding) ?? nearest;
  }

  /** The nearest place between two ascending parameters, if there is one within `tolerance`. */
  footWithin(point: Vec3, low: number, high: number, tolerance: number, accuracy = 1e-6 * tolerance): Foot | undefined {
    const { parameters } = this;
    let best: Foot | undefined;
    for (let i = intervalAt(parameters, low), last = intervalAt(parameters, high); i <= last; i++) {
      const [before, after] = [this.sampleAt(i), this.sampleAt(i + 1)];
      if (distanceToSegment(point, before, after) > tolerance + this.slack) continue;
      const guess = parameters[i] + footOnSegment(point, before, after) * (parameters[i + 1] - parameters[i]);
      const foot = this.footNear(point, guess, low, high, accuracy);
      if (foot.distance <= (best?.distance ?? tolerance)) best = foot;
    }
    return best;
  }

  /** Slides from a guess to the locally nearest place, until a step would move it less than `accuracy`. */
  footNear(point: Vec3, guess: number, low: number, high: number, accuracy: number): Foot {
    return slideToFoot(this, point, guess, low, high, accuracy);
  }

  private sampleUpTo(samples: Samples, end: number, endPoint: Vec3, depth: number): void {
    const start = samples.parameters[samples.parameters.length - 1];
    const startPoint = samples.points[samples.points.length - 1];
    const third = (end - start) / 3;
    const first = this.pointAt(start + third);
    const second = this.pointAt(end - third);
    const error = chordError(startPoint, first, second, endPoint);
    if (error.sag <= this.rounding) error.sag = error.turn = 0;
    const mayHideBends = depth === 0 && this.isIntricate(third);

    if (mayHideBends || (error.turn > MAX_SAMPLED_TURN && depth < MAX_SAMPLING_DEPTH)) {
      this.sampleUpTo(samples, start + third, first, depth + 1);
      this.sampleUpTo(samples, end - third, second, depth + 1);
      this.sampleUpTo(samples, end, endPoint, depth + 1);
      return;
    }
    samples.errors.push(error);
    samples.parameters.push(start + third, end - third, end);
    samples.points.push(first, second, endPoint);
  }

  /** Four points describe a cubic, but not a long stretch of higher degree. */
  private isIntricate(third: number): boolean {
    const degree = Math.max(this.curve.basis.degree, this.surface.basisU.degree, this.surface.basisV.degree);
    return degree > 3 && 12 * third > this.end - this.start;
  }
}

function lengthsAlong(points: Vec3[]): number[] {
  const lengths = doubles(points.length);
  lengths[0] = 0;
  for (let i = 1; i < points.length; i++) lengths[i] = lengths[i - 1] + distance(points[i - 1], points[i]);
  return lengths;
}
