import { distance } from '../../math/vec3';
import { clampTo, type Interval } from '../../spline/basis';
import type { Vec2 } from '../region/arc';
import type { OldCoedge } from './coedge';
import { endOfRow, interruptedSeams } from './seam-rows';
import { offsetPoint, type Foot, type Support } from './support';
import { Track } from './track';
import type { Tolerances } from './types';

const WALKING_STEPS = 6;
const MAX_FACES_AT_VERTEX = 12;

/** A path leaves a face over a track at place s, and enters the face of its twin at 1 - s. */
export interface Hop {
  track: Track;
  s: number;
}

export interface Crossing extends Hop {
  /** Of the step that crosses. */
  fraction: number;
}

/** The pieces of a seam that make one track, and their places on the one that it is based on. */
interface Row {
  pieces: OldCoedge[];
  base: OldCoedge;
  leader: OldCoedge;
  span: Interval;
}

const rowOfOne = (base: OldCoedge): Row => ({ pieces: [base], base, leader: leaderOf(base), span: [0, 1] });

export const landing = ({ track, s }: Hop): Foot => (track.twin ?? track).footAt(1 - s);

const between = ({ support, uv: [u0, v0] }: Foot, [u1, v1]: Vec2, fraction: number): Foot =>
  support.at([u0 + fraction * (u1 - u0), v0 + fraction * (v1 - v0)]);

/** Makes one surface of the supports that meet in seams: a path that leaves one carries on in the next. */
export class Seams {
  /** Those of seams and poles. */
  private readonly tracks = new Map<Support, Track[]>();

  constructor(
    coedges: readonly OldCoedge[],
    private readonly tolerances: Tolerances,
  ) {
    const loose = new Set(
      coedges.flatMap(({ kind, edge }) => (kind === 'sharp' || kind === 'open' ? [edge.start, edge.end] : [])),
    );
    for (const { kind, edge, owner } of coedges) if (kind === 'pole' && !owner.isGone) loose.delete(edge.start);
    const isLoose = ({ edge, use, from }: OldCoedge, end: number): boolean =>
      loose.has((from === use.from) === (end === 0) ? edge.start : edge.end);
    const rows = new Map<OldCoedge, Row>();
    for (const pieces of interruptedSeams(coedges, isLoose)) {
      const [[leader], end] = [pieces, endOfRow(pieces)];
      const twins = pieces.flatMap(({ twin }) => twin ?? []).reverse();
      for (const piece of pieces) rows.set(piece, { pieces, base: leader, leader, span: [0, end] });
      const base = twins[twins.length - 1];
      for (const twin of twins) rows.set(twin, { pieces: twins, base, leader, span: [1 - end, 1] });
    }
    const made = new Map<OldCoedge, Track>();
    const lasts = new Map<Track, OldCoedge>();
    for (const coedge of coedges) {
      const { kind, support, owner } = coedge;
      if (owner.isGone || (kind !== 'seam' && kind !== 'pole') || made.has(coedge)) continue;
      const { pieces, base, leader, span } = rows.get(coedge) ?? rowOfOne(coedge);
      const ends = [pieces[0], pieces[pieces.length - 1]];
      const reaches = ends.map((piece, end) => (kind === 'seam' && isLoose(piece, end) ? tolerances.reach : 0));
      const track = new Track(base, leader, reaches as Interval, span);
      for (const piece of pieces) made.set(piece, track);
      lasts.set(track, ends[1]);
      this.tracks.set(support, [...this.on(support), track]);
    }
    for (const [track, { twin, next }] of lasts) {
      track.twin = twin && made.get(twin);
      track.next = made.get(next);
    }
  }

  on(support: Support): Track[] {
    return this.tracks.get(support) ?? [];
  }

  /** How far it is to the nearest seam. */
  clearance(foot: Foot): number {
    return Math.min(...this.on(foot.support).map((track) => (track.twin ? track.bearingOf(foot).distance : Infinity)));
  }

  /** Where a short step first leaves its face. A path may run along a seam, and stray a little, without leaving. */
  crossing(from: Foot, to: Foot): Crossing | undefined {
    const { resolution } = this.tolerances;
    const stride = distance(from.point, to.point);
    let best: (Crossing & { rank: number }) | undefined;
    for (const track of this.on(from.support)) {
      if (!track.twin) continue;
      const end = track.bearingOf(to);
      if (end.side > -resolution) continue;
      const [start, slack] = [track.bearingOf(from), resolution + track.slackAt(end.s)];
      if (end.side > -slack || start.side <= end.side || start.side < -3 * slack) continue;
      const fraction = clampTo([0, 1], start.side / (start.side - end.side));
      const there = track.bearingOf(between(from, to.uv, fraction));
      if (there.distance > 3 * slack + 0.2 * stride) continue;
      const rank = fraction * stride + 2 * there.distance;
      if (!best || rank < best.rank) best = { track, s: there.s, fraction, rank };
    }
    return best;
  }

  /** The same for a long straight step in (u, v). */
  firstHop(from: Foot, to: Foot): Hop | undefined {
    if (this.on(from.support).length === 0) return undefined;
    for (let step = 1, last = from; step <= WALKING_STEPS; step++) {
      const next = between(from, to.uv, step / WALKING_STEPS);
      const hop = this.crossing(last, next);
      if (hop) return hop;
      last = next;
    }
    return undefined;
  }

  /** The fewest hops between two feet of one point, which lies on a seam if they differ. */
  route(from: Foot, to: Foot): Hop[] | undefined {
    const { resolution, miss } = this.tolerances;
    const apart =
      distance(offsetPoint(from), offsetPoint(to)) +
      3 * resolution +
      Math.abs(to.support.offset) * distance(from.normal, to.normal);
    const hasArrived = (foot: Foot): boolean =>
      foot.support === to.support &&
      [0.3, 0.5].every((part) => distance(between(foot, to.uv, part).point, to.point) <= 3 * apart + 4 * miss);
    const crossed = new Set<Track | undefined>();
    const queue = [{ foot: from, hops: [] as Hop[] }];
    for (const { foot, hops } of queue) {
      if (hasArrived(foot)) return hops;
      if (hops.length === MAX_FACES_AT_VERTEX) break;
      for (const track of this.on(foot.support)) {
        if (!track.twin || crossed.has(track)) continue;
        const { s: nearest, distance: gap } = track.bearingOf(foot);
        // Past an extraordinary vertex the extension of a seam may double back, so its end comes first.
        const end = clampTo(track.span, nearest);
        const s = distance(track.footAt(end).point, foot.point) <= resolution ? end : nearest;
        if (gap > apart + 4 * miss || gap > apart + track.slackAt(s)) continue;
        crossed.add(track).add(track.twin);
        queue.push({ foot: landing({ track, s }), hops: [...hops, { track, s }] });
      }
    }
    return undefined;
  }
}

/** An isocurve carries on exactly, so the other side follows it. */
function leaderOf(coedge: OldCoedge): OldCoedge {
  const { twin, edge } = coedge;
  if (!twin) return coedge;
  const rank = ({ support, isoline, use }: OldCoedge): number =>
    (support.plane ? 4 : isoline ? 0 : 2) + edge.uses.indexOf(use);
  return rank(coedge) < rank(twin) ? coedge : twin;
}
