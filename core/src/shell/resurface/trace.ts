import { ModelError } from '../../errors/model-error';
import { addScaled, angleBetween, cross, distance, dot, length, lerp, normalize, subtract } from '../../math/vec3';
import { guideBetweenCorners, NO_MEETING } from './corners';
import type { Link } from './links';
import { meet, NEARLY_TANGENT, type Meeting, type Section } from './meet';
import { landing, type Crossing, type Hop, type Seams } from './seams';
import type { Tolerances } from './types';

/** In radians. */
const MAX_TURN = 0.3;
/** In resolutions. A curve that dips over a seam and back within a step this short goes no deeper than one. */
const MIN_STEP = 40;
/** Beside a seam, the way to the next plane is cut into no more parts than about this. */
const MAX_PARTS = 100;
const MAX_STEPS = 600;
const MAX_MISSES = 40;
/** More in a row mean that the curve is going to and fro. */
const MAX_HOPS = 40;

/** A stretch of an intersection that stays on one pair of supports. Feet and hops are the left one, then the right. */
export interface Stretch {
  samples: Meeting[];
  /** At its end, on one side. */
  hops: (Hop | undefined)[];
}

/** Follows the intersection of the regions on both sides of a link, from corner to corner. */
export function traceLink(link: Link, seams: Seams, tolerances: Tolerances): Stretch[] {
  const start = { point: link.point, feet: [link.feet[0], link.twin.feet[1]], miss: 0 };
  const stays = [link, link.twin].every(({ feet: [first, last] }) => first.support === last.support);
  const tracer = new Tracer(start, seams, tolerances, stays);
  const guide = guideBetweenCorners(link, tolerances.resolution) ?? [];
  for (const { point, tangent } of guide) {
    // Inside a tight bend of the guide, its planes cross each other.
    if (dot(subtract(point, tracer.point), tangent) > tolerances.resolution)
      tracer.advance({ origin: point, normal: tangent, isBeforeOffset: true });
  }
  tracer.advance({ origin: link.next.point });
  return tracer.stretches;
}

class Tracer {
  readonly stretches: Stretch[];
  private misses = 0;

  constructor(
    private here: Meeting,
    private readonly seams: Seams,
    private readonly tolerances: Tolerances,
    /** It ends on the supports on which it starts. */
    private readonly staysOnItsFaces: boolean,
  ) {
    this.stretches = [{ samples: [here], hops: [] }];
  }

  get point(): Meeting['point'] {
    return this.here.point;
  }

  /** Goes on to a plane, or to a corner if the section has none. */
  advance(target: Section): void {
    const { resolution, miss } = this.tolerances;
    const mostStretches = this.stretches.length + MAX_HOPS;
    const pending = [target];
    const shortest = distance(this.point, aimAt(this.here, target)) / MAX_PARTS;
    for (let steps = 0; pending.length > 0; steps++) {
      const { here, seams } = this;
      const section = pending[pending.length - 1];
      const there = meet(here.feet, section, section.normal ? here.point : section.origin);
      const hasMissed = there.miss > 2 * miss;
      const aim = hasMissed ? aimAt(here, section) : there.point;
      const stride = distance(here.point, aim);
      this.misses += Number(hasMissed);
      if (steps > MAX_STEPS || this.misses > MAX_MISSES || this.stretches.length > mostStretches)
        throw new ModelError(NO_MEETING, [here.point]);
      const crossings =
        hasMissed || this.isSliding(there) ? [] : here.feet.map((foot, side) => seams.crossing(foot, there.feet[side]));
      if (
        stride > MIN_STEP * resolution &&
        (hasMissed || crossings.some(Boolean) || (stride > shortest && this.isTooLong(there, stride)))
      ) {
        pending.push({ origin: lerp(here.point, aim, 0.5), normal: normalize(subtract(aim, here.point)) });
        continue;
      }
      if (hasMissed) throw new ModelError(NO_MEETING, [here.point]);
      const [left, right] = crossings;
      if (left && left.fraction <= (right?.fraction ?? 1)) this.cross(0, left, there);
      else if (right) this.cross(1, right, there);
      else {
        this.stretches[this.stretches.length - 1].samples.push((this.here = there));
        pending.pop();
      }
    }
  }

  /**
   * A moved fillet's tangent edge stays on the face that it slides over. At an inner corner it would otherwise cross
   * the part of a seam that is about to be cut away.
   */
  private isSliding({ feet }: Meeting): boolean {
    const isCarried = feet.some(({ support }) => support.carriesCorners);
    const isTangent = ([a, b]: Meeting['feet']): boolean => angleBetween(a.normal, b.normal) < NEARLY_TANGENT / 10;
    return isCarried && this.staysOnItsFaces && isTangent(feet) && isTangent(this.here.feet);
  }

  private isTooLong(there: Meeting, stride: number): boolean {
    const { here, seams } = this;
    const turns = here.feet.some(({ normal }, side) => angleBetween(normal, there.feet[side].normal) > MAX_TURN);
    const [before, after] = [here, there].map(({ feet }) => cross(feet[0].normal, feet[1].normal));
    const isSharp = Math.min(length(before), length(after)) > 2 * NEARLY_TANGENT && dot(before, after) > 0;
    if (turns || (isSharp && angleBetween(before, after) > MAX_TURN)) return true;
    return here.feet.some((foot, side) => seams.clearance(foot) + seams.clearance(there.feet[side]) < stride / 4);
  }

  /** Ends the stretch on a seam that lies between here and there, and starts the next beyond it. */
  private cross(side: number, { track, s }: Crossing, there: Meeting): void {
    const { here } = this;
    const { twin = track } = track;
    const beyond = twin.uvAt(1 - s);
    // Where the seam has a slight kink, the curves on its two sides meet halfway between their own crossings.
    const sideOf = ({ point, feet }: Meeting): number =>
      (track.bearingOf(feet[side]).side - twin.bearingOf(twin.coedge.support.project(point, beyond)).side) / 2;
    const normal = normalize(subtract(there.point, here.point));
    const slope = (sideOf(there) - sideOf(here)) / distance(here.point, there.point);
    let end = here;
    // A curve that has been running along the seam leaves it where it is.
    if (sideOf(here) > 0 || slope < -0.05) {
      for (let step = 0; step < 4; step++) {
        end = meet(end.feet, { origin: addScaled(end.point, normal, -sideOf(end) / slope), normal });
      }
    }
    const isFound = distance(end.point, here.point) <= 2 * MIN_STEP * this.tolerances.resolution + track.slackAt(s);
    if (!isFound) end = here;
    const hop = { track, s: track.bearingOf(end.feet[side]).s };
    const last = this.stretches[this.stretches.length - 1];
    last.samples.push(end);
    last.hops[side] = hop;
    this.here = { ...end, feet: end.feet.with(side, landing(hop)) };
    this.stretches.push({ samples: [this.here], hops: [] });
  }
}

/** Where a step would end if the curve ran straight. */
function aimAt({ point }: Meeting, { origin, normal }: Section): Meeting['point'] {
  return normal ? addScaled(point, normal, dot(subtract(origin, point), normal)) : origin;
}
