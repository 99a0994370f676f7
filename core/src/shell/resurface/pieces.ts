import { ModelError } from '../../errors/model-error';
import { distance } from '../../math/vec3';
import { reverseCurve } from '../../spline/curve/split';
import type { NurbsCurve } from '../../spline/types';
import type { OldCoedge } from './coedge';
import { NO_MEETING } from './corners';
import type { Link } from './links';
import { landing, type Hop, type Seams } from './seams';
import type { Foot, Support } from './support';
import { traceLink, type Stretch } from './trace';
import { Track } from './track';
import { intersectionTrims, lengthsAlong, trackTrim } from './trim-curves';
import type { Tolerances } from './types';

/** A part of a region's new boundary that lies on one support. */
export interface Piece {
  support: Support;
  /** Absent if it has no length. */
  curve?: NurbsCurve;
  /** The open edge that it stands for. */
  open?: OldCoedge;
  /** Where it ends on a seam. */
  exit?: Hop;
  next?: Piece;
}

interface Side {
  pieces: Piece[];
  start: Foot;
  end: Foot;
}

const reverseHop = (hop?: Hop): Hop | undefined => hop?.track.twin && { track: hop.track.twin, s: 1 - hop.s };

/** The boundaries of all regions, as pieces that know what follows them. */
export function boundaryPieces(links: readonly Link[], seams: Seams, tolerances: Tolerances): Piece[] {
  const sides = new Map<Link, Side>();
  for (const link of links) {
    if (link.isOutside || sides.has(link)) continue;
    if (link.open) sides.set(link, openSide(link, link.open, tolerances));
    else {
      const [left, right] = sharpSides(link, seams, tolerances);
      sides.set(link, left).set(link.twin, right);
    }
  }
  return [...sides].flatMap(([link, { pieces, end }]) => {
    const following = sides.get(link.next);
    const hops = following && seams.route(end, following.start);
    if (!hops) throw new ModelError(NO_MEETING, [link.next.point]);
    const all = [...pieces];
    for (const hop of hops) all.push({ support: landing(hop).support });
    hops.forEach((hop, k) => (all[pieces.length - 1 + k].exit = hop));
    all.forEach((piece, i) => (piece.next = all.at(i + 1) ?? following.pieces[0]));
    return all;
  });
}

function sharpSides(link: Link, seams: Seams, tolerances: Tolerances): Side[] {
  const traced = traceLink(link, seams, tolerances);
  const isRing = link.next === link && link.twin.next === link.twin;
  const stretches = isRing ? startAtSeam(traced, seams) : traced;
  const curves = stretches.map(({ samples }) =>
    (lengthsAlong(samples).at(-1) ?? 0) > 2 * tolerances.resolution
      ? intersectionTrims(samples, tolerances.tolerance)
      : [],
  );
  const [first, last] = [stretches[0].samples[0], stretches[stretches.length - 1].samples.slice(-1)[0]];
  const left = stretches.map(({ samples, hops }, i) => ({
    support: samples[0].feet[0].support,
    curve: curves[i].at(0),
    exit: hops[0],
  }));
  const right = stretches.map(({ samples }, i) => ({
    support: samples[0].feet[1].support,
    curve: curves[i].length > 0 ? reverseCurve(curves[i][1]) : undefined,
    exit: i > 0 ? reverseHop(stretches[i - 1].hops[1]) : undefined,
  }));
  return [
    { pieces: left, start: first.feet[0], end: last.feet[0] },
    { pieces: right.reverse(), start: last.feet[1], end: first.feet[1] },
  ];
}

/** A ring starts anywhere, and needs no vertex there if a seam gives it one. */
function startAtSeam(stretches: Stretch[], seams: Seams): Stretch[] {
  if (stretches.length < 2) return stretches;
  const [first, last] = [stretches[0], stretches[stretches.length - 1]];
  const { feet } = last.samples[last.samples.length - 1];
  if (feet.some((foot, side) => seams.route(foot, first.samples[0].feet[side])?.length !== 0)) return stretches;
  const joined = { samples: [...last.samples, ...first.samples.slice(1)], hops: first.hops };
  return [...stretches.slice(1, -1), joined, { samples: [stretches[1].samples[0]], hops: [] }];
}

/** An open edge keeps its place, and is as long as its corners make it. */
function openSide(
  { feet: [start, end], point }: Link,
  open: OldCoedge,
  { reach, resolution, tolerance }: Tolerances,
): Side {
  const [from, to] = [start, end].map((foot, k) => {
    if (foot.support !== open.support) throw new ModelError(NO_MEETING, [point]);
    if (distance(foot.point, open.footAt(k).point) <= resolution) return k;
    return new Track(open, open, k === 0 ? [reach, 0] : [0, reach]).bearingOf(foot).s;
  });
  if (!(from < to)) throw new ModelError('An edge of its border would vanish.', [point]);
  const curve = trackTrim(new Track(open, open, [0, 0]), [from, to], tolerance);
  return { pieces: [{ support: open.support, curve, open }], start, end };
}
