import { asDoubles, doubles } from '../../../math/doubles';
import { interpolateTable } from '../../../math/sorted';
import { distance, type Vec3 } from '../../../math/vec3';
import { chordError } from '../../../shell/outline/chord';
import type { FaceOutline } from '../../../shell/outline/face-outline';
import type { TrimCurve } from '../../../shell/outline/trim-curve';
import { shortestForAngle, type Targets } from '../targets';

/** A stretch of a trim, from the edge's start to its end. */
export interface Track {
  trim: TrimCurve;
  from: number;
  to: number;
  outline: FaceOutline;
  /** Parameters of the trim that must be sampled if they lie on the track. */
  fixed: number[];
}

/** A point of an edge, with its parameter on each track. */
export interface EdgeSample {
  point: Vec3;
  parameters: number[];
}

interface Sample extends EdgeSample {
  /** Packed xyz, one per track. */
  normals: number[];
}

const unknownNormals = (): number[] => [NaN, NaN, NaN, NaN, NaN, NaN];

/** Steps aim this far below their limit, so that few need a second try. */
const MARGIN = 0.92;
const DEEPEST_SPLIT = 16;

/** In a grid, only trims that turn more than this between two lines get points of their own. */
const GRID_TURN = Math.PI / 2;

/**
 * An edge may use only part of the tolerance. Beside a face that curves both ways that part is smaller,
 * since triangles there sag more in the middle than along their sides.
 */
export function edgeTargets(outlines: FaceOutline[], { tolerance, angle, grid, focus }: Targets): Targets {
  if (grid !== undefined) return { tolerance: Infinity, angle: GRID_TURN, grid, focus: undefined };
  const curvesBothWays = ({ face: { surface } }: FaceOutline): boolean => surface.degreeU > 1 && surface.degreeV > 1;
  const fraction = outlines.some(curvesBothWays) ? 0.6 : 0.87;
  return {
    tolerance: fraction * tolerance,
    angle,
    grid,
    focus: focus && ((center, radius) => fraction * focus(center, radius)),
  };
}

/**
 * For each sample of the trim, the number of steps that it takes to get there. The angle asks for none shorter than
 * `minStep`, or a curl far below the tolerance would be traced all round.
 */
export function stepsAlong({ sags, turns, lengths }: TrimCurve, { tolerance, angle }: Targets, minStep = 0): number[] {
  const steps = doubles(lengths.length);
  steps[0] = 0;
  for (let i = 0; i < sags.length; i++) {
    const length = lengths[3 * i + 3] - lengths[3 * i];
    const forAngle = Math.min(turns[i] / angle, length / minStep);
    const rate = length > 0 ? Math.max(Math.sqrt(sags[i] / tolerance), forAngle) / (MARGIN * length) : 0;
    for (let k = 3 * i; k < 3 * i + 3; k++) steps[k + 1] = steps[k] + rate * (lengths[k + 1] - lengths[k]);
  }
  return steps;
}

/** Samples one edge for all the faces that meet in it. One track leads: the points lie on it, and the others follow. */
export class EdgeSampler {
  private readonly lead: number;
  private readonly steps: number[];
  private readonly shortest: number;

  constructor(
    private readonly tracks: Track[],
    private readonly targets: Targets,
    /** How far apart the tracks are. Fixed samples closer together than that become one. */
    private readonly gap = 0,
  ) {
    this.lead = tracks.length > 1 && tracks[1].fixed.length > tracks[0].fixed.length ? 1 : 0;
    this.shortest = Math.min(...tracks.map(({ outline }) => shortestForAngle(outline, targets)));
    this.steps = stepsAlong(tracks[this.lead].trim, targets, this.shortest / 4);
  }

  /** Both ends are included. */
  sample(fewestSteps: number): EdgeSample[] {
    const fixed = this.fixed();
    const samples = [fixed[0]];
    const fewest = Math.ceil(fewestSteps / (fixed.length - 1));
    for (let i = 1; i < fixed.length; i++) {
      this.fill(fixed[i - 1], fixed[i], fewest, samples);
      samples.push(fixed[i]);
    }
    return samples;
  }

  /** The sample at a parameter of one track, between two others. */
  sampleAt(track: number, t: number, before: EdgeSample, after: EdgeSample): Sample {
    const { trim } = this.tracks[track];
    const start = trim.lengthAt(before.parameters[track]);
    const fraction = (trim.lengthAt(t) - start) / (trim.lengthAt(after.parameters[track]) - start) || 0.5;
    const normals = unknownNormals();
    const parameters = [t, t];
    trim.evaluate(t);
    const point: Vec3 = [trim.surface.x, trim.surface.y, trim.surface.z];
    this.takeNormal(track, t, normals);
    if (this.tracks.length > 1) {
      const other = 1 - track;
      parameters[other] = this.follow(other, point, fraction, before.parameters[other], after.parameters[other]);
      this.takeNormal(other, parameters[other], normals);
    }
    return { point, parameters, normals };
  }

  /** Never at or beyond either neighbour, so that the order is the same on both tracks. */
  private follow(track: number, point: Vec3, fraction: number, from: number, to: number): number {
    const { trim } = this.tracks[track];
    const start = trim.lengthAt(from);
    const length = trim.lengthAt(to) - start;
    const guess = trim.parameterAtLength(start + fraction * length);
    const accuracy = Math.min(0.02 * this.targets.tolerance, 1e-4 * Math.abs(length));
    const { t } = trim.footNear(point, guess, Math.min(from, to), Math.max(from, to), accuracy);
    return t === from || t === to ? guess : t;
  }

  /** Reads the trim's last evaluation. Where there are kinks it looks just inside the face, as the trim may lie on one. */
  private takeNormal(track: number, t: number, normals: number[]): void {
    const { trim, outline } = this.tracks[track];
    const { curve, surface } = trim;
    if (outline.kinksU.length + outline.kinksV.length > 0) {
      const [u0, v0, u1, v1] = outline.rect;
      curve.evaluate(t);
      const [du, dv] = [curve.du / (u1 - u0), curve.dv / (v1 - v0)];
      const inward = (trim.faceOnLeft ? 1e-8 : -1e-8) / (Math.hypot(du, dv) || 1);
      surface.evaluate(curve.u - dv * inward * (u1 - u0), curve.v + du * inward * (v1 - v0));
    }
    normals[3 * track] = surface.nx;
    normals[3 * track + 1] = surface.ny;
    normals[3 * track + 2] = surface.nz;
  }

  private fixed(): EdgeSample[] {
    const { tracks, lead } = this;
    const { trim, from, to } = tracks[lead];
    const start = { point: trim.pointAt(from), parameters: tracks.map((track) => track.from) };
    const end = { point: trim.pointAt(to), parameters: tracks.map((track) => track.to) };
    if (tracks.every(({ fixed }) => fixed.length === 0)) return [start, end];
    const offset = trim.lengthAt(from);
    const found: { sample: EdgeSample; track: number; along: number }[] = [];
    tracks.forEach(({ fixed, from, to }, track) => {
      for (const t of fixed) {
        if ((t - from) * (to - t) <= 0) continue;
        const sample = this.sampleAt(track, t, start, end);
        found.push({ sample, track, along: Math.abs(trim.lengthAt(sample.parameters[lead]) - offset) });
      }
    });
    const length = Math.abs(trim.lengthAt(to) - offset);
    const resolution = Math.max(2 * this.gap, 1e-7 * length);
    const fixed = [start];
    let reached = 0;
    for (const { sample, track, along } of found.sort((a, b) => a.along - b.along)) {
      if (length - along <= resolution) break;
      if (along - reached > resolution) {
        fixed.push(sample);
        reached = along;
      } else if (fixed.length > 1) fixed[fixed.length - 1].parameters[track] = sample.parameters[track];
    }
    fixed.push(end);
    return fixed;
  }

  /** Adds the samples strictly between two fixed samples. */
  private fill(from: EdgeSample, to: EdgeSample, fewest: number, out: EdgeSample[]): void {
    const { parameters } = this.tracks[this.lead].trim;
    const [start, end] = [this.beside(from, to), this.beside(to, from)];
    const [low, high] = [start, end].map((sample) =>
      interpolateTable(parameters, this.steps, sample.parameters[this.lead]),
    );
    let samples = this.spread(start, end, fewest, low, high, this.steps, parameters);
    let needs = this.needsOf(samples);
    if (!this.targets.focus && needs.filter((need) => need > 1).length > 0.15 * needs.length + 1) {
      const steps = [0];
      needs.forEach((need, i) => steps.push(steps[i] + need / MARGIN));
      const known = samples.map((sample) => sample.parameters[this.lead]);
      samples = this.spread(start, end, fewest, 0, steps[needs.length], asDoubles(steps), asDoubles(known));
      needs = this.needsOf(samples);
    }
    needs.forEach((need, i) => {
      if (i > 0) out.push(samples[i]);
      this.subdivide(samples[i], samples[i + 1], need, 0, out);
    });
  }

  /** A fixed sample with the normals from just towards another, since it may be on a kink. */
  private beside({ point, parameters }: EdgeSample, towards: EdgeSample): Sample {
    const normals = unknownNormals();
    const { trim: leading } = this.tracks[this.lead];
    const length = Math.abs(leading.lengthAt(towards.parameters[this.lead]) - leading.lengthAt(parameters[this.lead]));
    const fraction = Math.min(0.25, Math.max(1e-4, (6 * this.gap) / length || 0));
    this.tracks.forEach(({ trim }, track) => {
      const t = parameters[track] + fraction * (towards.parameters[track] - parameters[track]);
      trim.evaluate(t);
      this.takeNormal(track, t, normals);
    });
    return { point, parameters, normals };
  }

  /** Even steps from `low` to `high` in a table of steps against the leading track's parameters. */
  private spread(
    start: Sample,
    end: Sample,
    fewest: number,
    low: number,
    high: number,
    steps: number[],
    parameters: number[],
  ): Sample[] {
    const needed = Math.ceil(Math.abs(high - low));
    const count = Math.max(fewest, needed);
    const [from, to] = [start.parameters[this.lead], end.parameters[this.lead]];
    const samples = [start];
    for (let i = 1; i < count; i++) {
      const t =
        count > needed
          ? from + ((to - from) * i) / count
          : interpolateTable(steps, parameters, low + ((high - low) * i) / count);
      samples.push(this.sampleAt(this.lead, t, samples[i - 1], end));
    }
    samples.push(end);
    return samples;
  }

  private needsOf(samples: Sample[]): number[] {
    const needs: number[] = [];
    for (let i = 1; i < samples.length; i++) needs.push(this.stepsNeeded(samples[i - 1], samples[i]));
    return needs;
  }

  private subdivide(start: Sample, end: Sample, need: number, depth: number, out: EdgeSample[]): void {
    if (!(need > 1) || depth > DEEPEST_SPLIT) return;
    const samples = this.spread(start, end, Math.min(3, Math.ceil(need)), 0, 0, [], []);
    for (let i = 1; i < samples.length; i++) {
      if (i > 1) out.push(samples[i - 1]);
      this.subdivide(samples[i - 1], samples[i], this.stepsNeeded(samples[i - 1], samples[i]), depth + 1, out);
    }
  }

  /** The normals count too: a twisted face is far from flat along an edge that is straight. */
  private stepsNeeded(start: Sample, end: Sample): number {
    const { angle, grid, focus } = this.targets;
    const { trim } = this.tracks[this.lead];
    const from = start.parameters[this.lead];
    const third = (end.parameters[this.lead] - from) / 3;
    const first = trim.pointAt(from + third);
    const second = trim.pointAt(from + 2 * third);
    const { sag, turn } = chordError(start.point, first, second, end.point);
    const length = distance(start.point, first) + distance(first, second) + distance(second, end.point);
    const sampled = trim.farthestSample(from, end.parameters[this.lead], start.point, end.point);
    let swing = 0;
    for (let i = 0; grid === undefined && i < 3 * this.tracks.length; i += 3) {
      const x = start.normals[i] - end.normals[i];
      const y = start.normals[i + 1] - end.normals[i + 1];
      const z = start.normals[i + 2] - end.normals[i + 2];
      swing = Math.max(swing, Math.sqrt(x * x + y * y + z * z));
    }
    const tolerance = Math.min(this.targets.tolerance, focus?.(first, 0.7 * length) ?? Infinity);
    const forDistance = Math.sqrt(Math.max(sag, sampled, (swing * length) / 8) / tolerance);
    if (length < this.shortest) return forDistance;
    return Math.max(forDistance, turn / angle, swing / (2 * Math.sin(angle / 2)));
  }
}
