import { memoize } from '../../math/memoize';
import { intervalAt } from '../../math/sorted';
import { addScaled, cross, distance, dot, length, normalize, subtract, type Vec3 } from '../../math/vec3';
import { clampTo, parameterAt, type Interval } from '../../spline/basis';
import { evenBreaks } from '../../spline/knots/knot-vector';
import { footOnSegment } from '../outline/chord';
import type { Vec2 } from '../region/arc';
import type { OldCoedge } from './coedge';
import { offsetPoint, stepInSpace, type Foot } from './support';

const EXTENSION_STEPS = 6;
const SPAN_STEPS = 24;
const ORIGIN: Vec3 = [0, 0, 0];

/** Where a point lies with respect to a track. Distances are in space, as far as the metric at the point holds. */
export interface Bearing {
  /** The nearest place on the track. */
  s: number;
  distance: number;
  /** Positive on the side of the face. */
  side: number;
}

/**
 * An old edge that keeps its place, as a curve in the (u, v) of one support. Where it ended on a sharp edge, it
 * carries on. Place s on one side of a seam is place 1 - s on the other.
 */
export class Track {
  twin?: Track;
  /** The next in its loop, unless that is a sharp edge. */
  next?: Track;
  readonly range: Interval;
  private table?: { places: number[]; uvs: Vec2[] };

  /** The side of a seam that does not lead follows the other. `reaches` says how far it carries on at either end. */
  constructor(
    readonly coedge: OldCoedge,
    private readonly leader: OldCoedge,
    reaches: Interval,
    /** Its places before it carries on. They go beyond 0 or 1 where it stands for further pieces of its seam. */
    readonly span: Interval = [0, 1],
  ) {
    const [before, after] = [0, 1].map((end) => {
      if (reaches[end] === 0) return 0;
      const foot = leader.footAt(leader === coedge ? end : 1 - end);
      const beyond = leader.uvAt((leader === coedge) === (end === 1) ? 1.01 : -0.01);
      const speed = Math.max(100 * length(stepInSpace(foot, foot.uv, beyond)), leader.length / 4);
      return reaches[end] / speed;
    });
    this.range = [span[0] - before, span[1] + after];
  }

  uvAt(s: number): Vec2 {
    if (this.leader === this.coedge) return this.coedge.uvAt(s);
    const { places, uvs } = this.samples();
    return this.follow(s, uvs[intervalAt(places, s)]);
  }

  footAt(s: number): Foot {
    return this.coedge.support.at(this.uvAt(s));
  }

  /** How far the two sides of a seam disagree about the place of a point above it. */
  slackAt(s: number): number {
    if (!this.twin) return 0;
    return distance(offsetPoint(this.footAt(s)), offsetPoint(this.twin.footAt(1 - s)));
  }

  /** Each step of a path asks about both its ends, several times. */
  readonly bearingOf = memoize((foot: Foot): Bearing => this.findBearing(foot));

  private findBearing(foot: Foot): Bearing {
    const { places, uvs } = this.samples();
    const index = nearestSegment(foot, uvs);
    const seen = (uv: Vec2): Vec3 => stepInSpace(foot, foot.uv, uv);
    const [start, end] = [seen(uvs[index]), seen(uvs[index + 1])];
    let bearing = bearingFrom(foot, start, end, [places[index], places[index + 1]]);
    if (bearing.distance > distance(start, end)) return bearing;
    // Ever shorter chords of the true curve around the place found.
    for (const fraction of [0.2, 5e-3, 1e-4]) {
      const half = fraction * (places[index + 1] - places[index]);
      const ends = [bearing.s - half, bearing.s + half].map((s) => clampTo(this.range, s)) as Interval;
      bearing = bearingFrom(foot, seen(this.uvAt(ends[0])), seen(this.uvAt(ends[1])), ends);
    }
    return bearing;
  }

  private follow(s: number, guess: Vec2): Vec2 {
    const { leader, coedge } = this;
    const { point, normal } = leader.support.at(leader.uvAt(1 - s));
    const { uv } = coedge.support.project(
      addScaled(point, normal, leader.support.offset - coedge.support.offset),
      guess,
    );
    const line = coedge.support.plane ? undefined : coedge.isoline;
    return line ? (uv.with(line.fixed === 'u' ? 0 : 1, line.value) as Vec2) : uv;
  }

  private samples(): { places: number[]; uvs: Vec2[] } {
    if (this.table) return this.table;
    const { coedge, leader, range, span } = this;
    const own = leader.steps().map((s) => (leader === coedge ? s : 1 - s));
    const stepsTo = (from: number, to: number, count: number): number[] =>
      from === to ? [] : evenBreaks(count, [from, to]).slice(1);
    const [before, after] = span.map((end, k) => [
      ...stepsTo(k, end, SPAN_STEPS),
      ...stepsTo(end, range[k], EXTENSION_STEPS),
    ]);
    const walk = (places: number[], start: Vec2): Vec2[] => {
      let uv = start;
      return places.map((s) => (uv = leader === coedge ? coedge.uvAt(s) : this.follow(s, uv)));
    };
    const onwards = [...own.sort((a, b) => a - b), ...after];
    const uvs = [...walk(before, coedge.uvAt(0)).reverse(), ...walk(onwards, coedge.uvAt(0))];
    return (this.table = { places: [...before.reverse(), ...onwards], uvs });
  }
}

/** Of a polyline in (u, v), by the metric at the foot. */
function nearestSegment({ uv: [u, v], du, dv }: Foot, uvs: readonly Vec2[]): number {
  const [e, f, g] = [dot(du, du), dot(du, dv), dot(dv, dv)];
  let [nearest, least] = [0, Infinity];
  for (let i = 0; i + 1 < uvs.length; i++) {
    const x = uvs[i][0] - u;
    const y = uvs[i][1] - v;
    const dx = uvs[i + 1][0] - uvs[i][0];
    const dy = uvs[i + 1][1] - uvs[i][1];
    const along = e * x * dx + f * (x * dy + y * dx) + g * y * dy;
    const squared = e * dx * dx + 2 * f * dx * dy + g * dy * dy;
    const t = Math.min(1, Math.max(0, -along / squared || 0));
    const gap = e * x * x + 2 * f * x * y + g * y * y + t * (2 * along + t * squared);
    if (gap < least) [nearest, least] = [i, gap];
  }
  return nearest;
}

/** The chord from `a` to `b` is given as seen from the foot. */
function bearingFrom({ normal }: Foot, a: Vec3, b: Vec3, places: Interval): Bearing {
  const fraction = footOnSegment(ORIGIN, a, b);
  const chord = subtract(b, a);
  const nearest = addScaled(a, chord, fraction);
  const side = -dot(nearest, cross(normal, normalize(chord)));
  return { s: parameterAt(places, fraction), distance: length(nearest), side };
}
