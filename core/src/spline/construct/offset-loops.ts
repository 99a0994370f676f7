// Strings the sound fragments of a raw offset together. They form a directed graph, in which every loop is wanted.

import { cross, distance, dot, subtract, type Vec3 } from '../../math/vec3';
import { parameterAt, type Interval } from '../basis';
import { closestPointOnCurve } from '../curve/closest-point';
import { curvePoint } from '../curve/evaluate';
import { subCurve } from '../curve/split';
import type { NurbsCurve } from '../types';

/** A stretch of a raw offset that nothing crosses. */
export interface Fragment {
  piece: NurbsCurve;
  range: Interval;
}

export interface Run {
  fragments: Fragment[];
  closed: boolean;
}

interface Link extends Fragment {
  from: Node;
  to: Node;
}

interface Node {
  point: Vec3;
  arriving: Set<Link>;
  leaving: Set<Link>;
}

export interface Stringing {
  /** Ends this close are one. */
  slack: number;
  /** The side that is clear of the source lies to the left, seen from where this points. */
  up: Vec3;
  /** Whether a run may start or stop at a point. A fragment that stops anywhere else is a stub beside a crossing. */
  mayEndAt: (point: Vec3) => boolean;
}

export const fragmentPoint = ({ piece, range }: Fragment, fraction: number): Vec3 =>
  curvePoint(piece, parameterAt(range, fraction));

/** Open runs first, and each loop from the earliest of its fragments. */
export function stringFragments(fragments: Fragment[], { slack, up, mayEndAt }: Stringing): Run[] {
  const nodes: Node[] = [];
  const nodeAt = (point: Vec3): Node =>
    nodes.find((node) => distance(node.point, point) <= 2 * slack) ??
    nodes[nodes.push({ point, arriving: new Set(), leaving: new Set() }) - 1];
  const links = new Set<Link>();
  const remove = (link: Link): void => {
    for (const set of [links, link.from.leaving, link.to.arriving]) set.delete(link);
  };
  for (const fragment of fragments) {
    const link = { ...fragment, from: nodeAt(fragmentPoint(fragment, 0)), to: nodeAt(fragmentPoint(fragment, 1)) };
    const middle = fragmentPoint(link, 0.5);
    const coincides = (other: Link): boolean =>
      closestPointOnCurve(subCurve(other.piece, ...other.range), middle).distance <= 2 * slack;
    if (link.from === link.to && distance(middle, link.from.point) <= 4 * slack) continue;
    if ([...link.from.leaving].some((other) => other.to === link.to && coincides(other))) continue;
    for (const set of [links, link.from.leaving, link.to.arriving]) set.add(link);
  }
  // Where a gap is exactly twice the distance wide, the offsets of its sides meet head on and enclose nothing.
  for (const link of links) {
    const opposite = [...link.to.leaving].find(
      (other) =>
        other !== link &&
        other.to === link.from &&
        closestPointOnCurve(subCurve(other.piece, ...other.range), fragmentPoint(link, 0.5)).distance <= 2 * slack,
    );
    if (opposite) [link, opposite].forEach(remove);
  }

  const pruneStubs = (): void => {
    for (let before = Infinity; links.size < before;) {
      before = links.size;
      for (const link of links) {
        const { from, to } = link;
        if ((from.arriving.size === 0 && !mayEndAt(from.point)) || (to.leaving.size === 0 && !mayEndAt(to.point)))
          remove(link);
      }
    }
  };
  const runs: Run[] = [];
  for (pruneStubs(); links.size > 0; pruneStubs()) {
    const waiting = [...links];
    const path = [waiting.find(({ from }) => from.arriving.size === 0) ?? waiting[0]];
    let next = leftmost(path[0], up);
    for (; next && !path.includes(next); next = leftmost(next, up)) path.push(next);
    const run = next ? path.slice(path.indexOf(next)) : path;
    run.forEach(remove);
    runs.push({ fragments: run, closed: next !== undefined });
  }
  return runs;
}

/** Turning towards the clear side keeps apart loops that touch. Chords tell the turn even between tangent curves. */
function leftmost(link: Link, up: Vec3): Link | undefined {
  const choices = [...link.to.leaving];
  if (choices.length < 2) return choices.at(0);
  const heading = subtract(link.to.point, fragmentPoint(link, 0.9));
  const turns = choices.map((choice) => {
    const onwards = subtract(fragmentPoint(choice, 0.1), link.to.point);
    return Math.atan2(dot(cross(heading, onwards), up), dot(heading, onwards));
  });
  return choices[turns.indexOf(Math.max(...turns))];
}

/** The fragments of a run, with the cuts between those of one piece undone. */
export function mergedFragments({ fragments }: Run): Fragment[] {
  const merged: Fragment[] = [];
  for (const { piece, range } of fragments) {
    const last = merged.at(-1);
    if (last?.piece === piece && last.range[1] === range[0]) last.range[1] = range[1];
    else merged.push({ piece, range: [...range] });
  }
  return merged;
}
