// Which corner of one section belongs with which of the next: an edit distance between their lists of features.

import { angleBetween, cross, distance, dot, length, type Vec3 } from '../../../math/vec3';
import type { CurveFeature } from '../../curve/features';

/** In its section's frame, and in units of its radius. */
export interface Landmark extends Omit<CurveFeature, 't'> {
  /** The fraction of the way along its section. Past the seam, it counts on from 1. */
  at: number;
}

/** Places on two sections that are joined. */
export type Link = [number, number];

export interface Matching {
  links: Link[];
  cost: number;
}

// Costs, on the scale of a squared distance. Triangles at 60° cost 1.5 a corner, which must beat leaving both out.
const UNMATCHED = 0.8;
const FANNED = 0.5;
const TANGENT = 0.25;
const CONTRARY = 1;

const MAX_FAN = 9;
/** With more pairs than this, only features at about the same place along the sections are compared. */
const MANY_PAIRS = 900;

const bendOf = ({ before, after }: Pick<Landmark, 'before' | 'after'>): Vec3 => cross(before, after);

/** For joining a feature to a run of others, given by its ends. */
function joinCost(one: Landmark, first: Landmark, last: Landmark, placeWeight: number): number {
  const place = (distance(one.point, first.point) ** 2 + distance(one.point, last.point) ** 2) / 2;
  const tangents = distance(one.before, first.before) ** 2 + distance(one.after, last.after) ** 2;
  const bend = bendOf({ before: first.before, after: last.after });
  const isContrary = dot(bendOf(one), bend) < -0.01 || (first === last && one.straightens * first.straightens < 0);
  return placeWeight * place + TANGENT * tangents + (isContrary ? CONTRARY : 0);
}

/** For each feature, how many in a row up to it turn one way only, as a fillet or a chamfer does. */
function runLengths(marks: readonly Landmark[]): number[] {
  return marks.map((last, end) => {
    let turn = angleBetween(last.before, last.after);
    let count = 1;
    for (; count < MAX_FAN && count <= end; count++) {
      const first = marks[end - count];
      turn += angleBetween(first.before, first.after) + angleBetween(first.after, marks[end - count + 1].before);
      if (turn > 3 || turn > angleBetween(first.before, last.after) + 0.02) break;
    }
    return count;
  });
}

const canFan = (apex: Landmark, first: Landmark, last: Landmark): boolean => {
  const bend = bendOf({ before: first.before, after: last.after });
  return apex.sharp && dot(bendOf(apex), bend) > 0.5 * length(bendOf(apex)) * length(bend);
};

/** Keeps the order of both lists. A feature is joined to one, left out, or, if a corner, fans out to a run. */
export function matchInOrder(a: readonly Landmark[], b: readonly Landmark[], placeWeight = 1): Matching {
  const width = b.length + 1;
  const costs = new Float64Array((a.length + 1) * width);
  const moves = new Uint8Array(2 * costs.length);
  const [runsA, runsB] = [runLengths(a), runLengths(b)];
  const reach = a.length * b.length > MANY_PAIRS ? 0.15 : Infinity;
  for (let i = 0; i <= a.length; i++) {
    for (let j = i === 0 ? 1 : 0; j <= b.length; j++) {
      const cell = i * width + j;
      costs[cell] = Infinity;
      const offer = (di: number, dj: number, cost: number): void => {
        const total = costs[cell - di * width - dj] + cost;
        if (total < costs[cell]) [costs[cell], moves[2 * cell], moves[2 * cell + 1]] = [total, di, dj];
      };
      if (i > 0) offer(1, 0, UNMATCHED);
      if (j > 0) offer(0, 1, UNMATCHED);
      if (i === 0 || j === 0) continue;
      const [p, q] = [a[i - 1], b[j - 1]];
      if (Math.abs(p.at - a[0].at - (q.at - b[0].at)) > reach) continue;
      offer(1, 1, joinCost(p, q, q, placeWeight));
      for (let k = 2; k <= runsB[j - 1]; k++)
        if (canFan(p, b[j - k], q)) offer(1, k, joinCost(p, b[j - k], q, placeWeight) + FANNED * (k - 1));
      for (let k = 2; k <= runsA[i - 1]; k++)
        if (canFan(q, a[i - k], p)) offer(k, 1, joinCost(q, a[i - k], p, placeWeight) + FANNED * (k - 1));
    }
  }
  const links: Link[] = [];
  for (let [i, j] = [a.length, b.length]; i + j > 0;) {
    const [di, dj] = moves.subarray(2 * (i * width + j));
    for (let k = 0; di > 0 && dj > 0 && k < Math.max(di, dj); k++)
      links.unshift([a[i - 1 - Math.min(k, di - 1)].at, b[j - 1 - Math.min(k, dj - 1)].at]);
    [i, j] = [i - di, j - dj];
  }
  return { links, cost: costs[costs.length - 1] };
}

/** The features of a closed section, from one of them on. */
export const startingAt = (marks: readonly Landmark[], first: number): Landmark[] => [
  ...marks.slice(first),
  ...marks.slice(0, first).map((mark) => ({ ...mark, at: mark.at + 1 })),
];

/** The same for closed sections, whose lists have no start. */
export function matchAround(a: readonly Landmark[], b: readonly Landmark[]): Link[] {
  if (a.length > b.length) return matchAround(b, a).map(([s, t]) => [t, s]);
  const isLarge = a.length * b.length > MANY_PAIRS;
  // A cut may fall inside a fan of the shorter list, but not both of these.
  const cuts = isLarge ? [0] : [...new Set([0, a.length >> 1])];
  return cuts
    .flatMap((i) =>
      [...b.keys()]
        .sort((j, k) => distance(b[j].point, a[i].point) - distance(b[k].point, a[i].point))
        .slice(0, isLarge ? 4 : 12)
        .map((j) => matchInOrder(startingAt(a, i), startingAt(b, j))),
    )
    .reduce((best, each) => (each.cost < best.cost ? each : best)).links;
}
