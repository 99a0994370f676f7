import { ModelError } from '../../errors/model-error';
import { cross, dot, length, mean, normalize, subtract, type Vec3 } from '../../math/vec3';
import { contract, tidy, type Link } from './links';
import { meet, type Meeting, type Section } from './meet';
import { landing, type Seams } from './seams';
import { splitCorner } from './split-corner';
import { offsetPoint, type Foot } from './support';
import type { GuidePoint, Tolerances } from './types';

const MAX_HOPS = 24;
const MAX_ROUNDS = 20;

export const NO_MEETING = 'Its faces would no longer meet.';

/** As `meet`, but each foot goes on over the seams that it comes to. */
export function meetAcrossSeams(guesses: readonly Foot[], section: Section, seams: Seams): Meeting {
  let from = guesses;
  for (let round = 0; ; round++) {
    const meeting = meet(from, section);
    const hops = from.map((foot, i) => seams.firstHop(foot, meeting.feet[i]));
    if (round === MAX_HOPS || hops.every((hop) => !hop)) return meeting;
    from = from.map((foot, i) => {
      const hop = hops[i];
      return hop ? landing(hop) : foot;
    });
  }
}

/**
 * Finds where the links now meet. An edge whose ends have passed each other is contracted, and a corner whose faces
 * no longer share a point is split, so the result is the links that remain and the new ones.
 */
export function solveCorners(given: readonly Link[], seams: Seams, tolerances: Tolerances): Link[] {
  const { resolution } = tolerances;
  let links = [...given];
  for (let round = 0; ; round++) {
    tidy(links);
    links = links.filter(({ isDead }) => !isDead);
    const stuck = links.find(({ feet, isOutside }) => feet.length === 0 && !isOutside);
    if (stuck) throw new ModelError('A face would vanish, and its neighbours cannot close the gap.', [stuck.point]);
    const missed = fansOf(links).flatMap((fan) => {
      const miss = solveCorner(fan, seams);
      return miss > (fan.length > 3 ? resolution : tolerances.miss) ? [{ fan, miss }] : [];
    });
    const reversed = links.filter((link) => !link.open && !link.isNew && !guideBetweenCorners(link, resolution));
    if (round === MAX_ROUNDS) throw new ModelError(NO_MEETING, [links[0].point]);
    reversed.forEach(contract);
    if (reversed.length > 0) continue;
    const added = missed.flatMap(({ fan, miss }) => {
      const made = splitCorner(fan, (feet, section) => meetAcrossSeams(feet, section, seams), tolerances);
      if (!made && miss > tolerances.miss) throw new ModelError(NO_MEETING, [fan[0].guide[0].point]);
      return made ?? [];
    });
    if (added.length === 0) return links;
    links.push(...added);
  }
}

function fansOf(links: readonly Link[]): Link[][] {
  const seen = new Set<Link>();
  return links.flatMap((link) => {
    if (seen.has(link)) return [];
    const fan = link.fan();
    for (const member of fan) seen.add(member);
    return [fan];
  });
}

/** Moves the ends of the links to their corner, and says by how much that misses a face. */
function solveCorner(fan: Link[], seams: Seams): number {
  const inner = fan.filter(({ isOutside }) => !isOutside);
  const guesses = inner.flatMap(({ feet, previous }) => [feet[0], previous.feet[1]]);
  const carried = guesses.filter(({ support }) => support.carriesCorners);
  const origin = mean((carried.length > 0 ? carried : fan.map(({ guide }) => guide[0])).map(({ point }) => point));
  if (inner.length === 1 && fan.length === 2) {
    for (const link of fan) link.point = mean(guesses.map(offsetPoint));
    return 0;
  }
  const section = { origin, isBeforeOffset: true, normal: inner.length > 2 ? undefined : sectionNormal(fan) };
  const { point, feet, miss } = meetAcrossSeams(guesses, section, seams);
  if (!Number.isFinite(miss)) return Infinity;
  inner.forEach((link, i) => ([link.feet[0], link.previous.feet[1]] = feet.slice(2 * i)));
  for (const link of fan) link.point = point;
  return miss;
}

/** Two regions leave their corner free to slide. On a border it stays under the open edges, as nearly as it can. */
function sectionNormal(fan: Link[]): Vec3 {
  const { tangent } = (fan.find(({ open }) => !open) ?? fan[0]).guide[0];
  const inwards = fan.flatMap(({ open, isOutside, feet, twin, guide: [start] }) => {
    if (!open) return [];
    return [isOutside ? cross(start.tangent, twin.feet[1].normal) : cross(feet[0].normal, start.tangent)];
  });
  const normal = inwards.length > 0 ? mean(inwards) : tangent;
  return Math.abs(dot(normal, tangent)) > 0.3 * length(normal) && length(normal) > 0.1 ? normalize(normal) : tangent;
}

/** The points of its guide that lie between its corners. There is no result if those have passed each other. */
export function guideBetweenCorners(link: Link, resolution: number): GuidePoint[] | undefined {
  const { guide, point: start, next } = link;
  if (link.isNew) return [];
  const ahead = (corner: Vec3, { point, tangent }: GuidePoint): number => dot(subtract(point, corner), tangent);
  const first = guide.findIndex((each, i) => i > 0 && ahead(start, each) > 10 * resolution);
  const last = guide.findLastIndex((each, i) => i < guide.length - 1 && ahead(next.point, each) < -10 * resolution);
  if (first >= 0 && first <= last) return guide.slice(first, last + 1);
  const middle = guide[first < 0 ? guide.length - 1 : last < 0 ? 0 : (first + last) >> 1];
  return dot(subtract(next.point, start), middle.tangent) > 2 * resolution ? [] : undefined;
}
