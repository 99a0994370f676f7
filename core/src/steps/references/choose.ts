// Which of the edges, faces or parts that fit a reference is the one that was picked.

import type { Rank, Reference } from '../../document/construction/types';
import { ModelError } from '../../errors/model-error';
import { IDENTITY } from '../../math/affine-algebra';
import { add, distance, dot, length, mean, normalize, scale, subtract, type Vec3 } from '../../math/vec3';
import type { Candidate, SideSources } from './types';

/** One is clearly nearest if the others are this many times as far. */
const CLEARLY = 3;
/** Two that extend alike, to this fraction of the clearance, have no order. */
const TIE = 0.01;
const MAX_DIRECTIONS = 12;
const AXES = [IDENTITY.x, IDENTITY.y, IDENTITY.z].flatMap((axis) => [axis, scale(axis, -1)]);

export interface Fits<C> {
  /** Those with much the same sources as the reference. */
  exact: C[];
  /** Those too that it may have become. */
  loose: C[];
}

/** There must be at least one item. */
export function nearest<T>(items: readonly T[], distanceOf: (item: T) => number): T {
  const distances = items.map(distanceOf);
  return items[distances.reduce((best, each, i) => (each < distances[best] ? i : best), 0)];
}

export const gapTo = (candidate: Candidate, point: Vec3): number => distance(candidate.closestTo(point), point);

/** Several candidates as one. */
export function together(members: readonly Candidate[]): Candidate {
  return {
    points: () => members.flatMap((member) => member.points()),
    closestTo: (point) =>
      nearest(
        members.map((member) => member.closestTo(point)),
        (foot) => distance(foot, point),
      ),
  };
}

export const ownNames = (sources: readonly SideSources[]): string[] => [...new Set(sources.flatMap(({ own }) => own))];

/** Whether more than half of the names are among the sources. */
export function holdsMost(sources: readonly SideSources[], names: readonly string[]): boolean {
  const held = new Set(sources.flatMap(({ all }) => all));
  return 2 * names.filter((name) => held.has(name)).length > names.length;
}

/** Unlike the middle, this also tells concentric ones apart. */
const extent = (points: Vec3[], direction: Vec3): number =>
  points.reduce((farthest, point) => Math.max(farthest, dot(point, direction)), -Infinity);

/** The reference with what tells the picked one from the others that fit it. */
export function withRanks<C extends Candidate>(reference: Reference, picked: C, { exact, loose }: Fits<C>): Reference {
  const [rank, looseRank] = [exact, loose].map((all) => rankAmong(picked, all, reference.point));
  return { ...reference, ...(rank && { rank }), ...(looseRank && { looseRank }) };
}

/** Along the direction in which it stands furthest apart from the next one. */
function rankAmong(picked: Candidate, all: readonly Candidate[], point: Vec3): Rank | undefined {
  const others = all.filter((other) => other !== picked);
  if (others.length === 0) return undefined;
  const [own, ...rivals] = [picked, ...others].map((each) => each.points());
  const towards = rivals.slice(0, MAX_DIRECTIONS).map((points) => subtract(mean(points), mean(own)));
  const leads = (direction: Vec3): number[] =>
    rivals.map((points) => extent(own, direction) - extent(points, direction));
  const direction = nearest(
    [...AXES, ...towards.filter((each) => length(each) > 0).map(normalize)],
    (each) => -Math.min(...leads(each).map(Math.abs)),
  );
  return {
    count: others.length + 1,
    index: leads(direction).filter((lead) => lead > 0).length,
    direction: add(direction, [0, 0, 0]),
    clearance: Math.min(...others.map((other) => gapTo(other, point))),
  };
}

/** Nothing unless there are as many as when it was picked. */
function byRank<C extends Candidate>(all: readonly C[], rank?: Rank): C | undefined {
  if (all.length !== (rank?.count ?? 1)) return undefined;
  if (!rank) return all[0];
  const row = all.map((each) => ({ each, at: extent(each.points(), rank.direction) })).sort((a, b) => a.at - b.at);
  const found = row.at(rank.index);
  const level = row.filter(({ at }) => found && Math.abs(at - found.at) <= TIE * rank.clearance);
  return level.length === 1 ? found?.each : undefined;
}

/** `name` is the input's. */
export function choose<C extends Candidate>(reference: Reference, { exact, loose }: Fits<C>, name: string): C {
  const { rank, looseRank, point, kind } = reference;
  const same = byRank(exact, rank);
  if (same) return same;
  const slid = byRank(loose, looseRank);
  if (slid && (exact.includes(slid) || exact.length < (rank?.count ?? 1))) return slid;
  const [first, second] = loose.map((each) => ({ each, gap: gapTo(each, point) })).sort((a, b) => a.gap - b.gap);
  // Without the clearance, the last one left would always be the nearest.
  if (loose.length === 0 || CLEARLY * first.gap >= (looseRank?.clearance ?? Infinity)) throw lost(reference, name);
  if (loose.length === 1 || CLEARLY * first.gap < second.gap) return first.each;
  const message = `The ${kind} that was picked on “${name}” could now be any of ${loose.length}. Pick it again.`;
  throw new ModelError(message, [point, ...[first, second].map(({ each }) => each.closestTo(point))]);
}

export const lost = ({ kind, point }: Reference, name: string): ModelError =>
  new ModelError(`The ${kind} that was picked on “${name}” is no longer there. Pick another, or undo.`, [point]);
