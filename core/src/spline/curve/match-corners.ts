// Which corners of a curve are those of an earlier one, whichever way it runs and wherever it starts.

import { boxOfPoints, type Box } from '../../math/box';
import { inUnitBox } from '../../math/in-unit-box';
import { distance, type Vec3 } from '../../math/vec3';

/** A curve as its smooth stretches. Stretch i runs from corner i to the next, so a closed one repeats its first. */
export interface Outline {
  corners: Vec3[];
  middles: Vec3[];
  closed: boolean;
}

export interface CornerMatch {
  /** The stretches of the old and of the new outline, in the order in which they were compared. */
  orders: [number[], number[]];
  /** Places in those orders at which both have the same corner. */
  pairs: [number, number][];
  reversed: boolean;
  /** 0 if all corners coincide. */
  cost: number;
}

/** One way along an outline. */
interface Walk {
  stretches: number[];
  corners: Vec3[];
  /** For each corner, the middle of the stretch after it. It tells the two ways round a D apart. */
  ahead: Vec3[];
}

/** For a corner without a partner, as a fraction of the outline's box. Corners twice as far apart are not paired. */
const SKIP_COST = 0.15;
const AHEAD_WEIGHT = 0.1;
/** So many of the nearest pairs of corners are tried as the start of closed outlines. */
const STARTS = 3;
/** A pairing stands out if every different one costs this many times as much. */
const CLEARLY = 1.5;

function walkOf({ corners, middles }: Outline, box: Box, backwards: boolean): Walk {
  const inOrder = <T>(items: T[]): T[] => (backwards ? items.toReversed() : items);
  const [ends, halves] = [corners, middles].map((points) => inOrder(points.map((point) => inUnitBox(box, point))));
  return { stretches: inOrder([...middles.keys()]), corners: ends, ahead: [...halves, ...ends.slice(-1)] };
}

function startingAt(walk: Walk, first: number): Walk {
  const turned = <T>(items: T[]): T[] => [...items.slice(first, walk.stretches.length), ...items.slice(0, first)];
  const corners = [...turned(walk.corners), walk.corners[first]];
  return { stretches: turned(walk.stretches), corners, ahead: [...turned(walk.ahead), walk.corners[first]] };
}

const gap = (a: Walk, i: number, b: Walk, j: number): number =>
  distance(a.corners[i], b.corners[j]) + AHEAD_WEIGHT * distance(a.ahead[i], b.ahead[j]);

/** The cheapest pairing that keeps both orders, by the Needleman-Wunsch recurrence. */
function align(a: Walk, b: Walk): Omit<CornerMatch, 'reversed'> {
  const [rows, columns] = [a.corners.length, b.corners.length];
  const costs = Array.from({ length: rows + 1 }, () => new Float64Array(columns + 1));
  const paired = (i: number, j: number): number => gap(a, i, b, j) + costs[i + 1][j + 1];
  for (let i = rows; i >= 0; i--)
    for (let j = columns; j >= 0; j--)
      costs[i][j] =
        i === rows || j === columns
          ? SKIP_COST * (rows - i + columns - j)
          : Math.min(paired(i, j), SKIP_COST + Math.min(costs[i + 1][j], costs[i][j + 1]));
  const pairs: [number, number][] = [];
  for (let i = 0, j = 0; i < rows && j < columns;) {
    if (costs[i][j] === paired(i, j)) pairs.push([i++, j++]);
    else if (costs[i + 1][j] <= costs[i][j + 1]) i++;
    else j++;
  }
  return { orders: [a.stretches, b.stretches], pairs, cost: costs[0][0] };
}

function likelyStarts(a: Walk, b: Walk): [Walk, Walk][] {
  const others = [...b.stretches.keys()];
  return a.stretches
    .map((_, i) => [i, others.reduce((best, j) => (gap(a, i, b, j) < gap(a, i, b, best) ? j : best))])
    .sort(([i, j], [k, l]) => gap(a, i, b, j) - gap(a, k, b, l))
    .slice(0, STARTS)
    .map(([i, j]) => [startingAt(a, i), startingAt(b, j)]);
}

/** Whether they pair most stretches alike. */
function agree(...matches: [CornerMatch, CornerMatch]): boolean {
  const [first, second] = matches.map(
    ({ orders, pairs, reversed }) => new Set(pairs.map(([i, j]) => [orders[0][i], orders[1][j], reversed].join())),
  );
  return 2 * [...first].filter((pair) => second.has(pair)).length > Math.min(first.size, second.size);
}

/**
 * Compares the outlines where they lie, and again with each in its own box, as after a move or a stretch. With as many
 * corners as before, they are taken in their order, unless another pairing is twice as good. With more or fewer, there
 * is no match unless one stands out.
 */
export function matchCorners(old: Outline, now: Outline): CornerMatch | undefined {
  const boxes = [old, now].map(({ corners, middles }) => boxOfPoints([...corners, ...middles].flat()));
  const a = walkOf(old, boxes[0], false);
  const [best, ...others] = boxes
    .flatMap((box) =>
      [false, true].flatMap((reversed) => {
        const b = walkOf(now, box, reversed);
        const starts = old.closed && now.closed ? likelyStarts(a, b) : [[a, b]];
        return starts.map(([from, to]) => ({ ...align(from, to), reversed }));
      }),
    )
    .sort((p, q) => p.cost - q.cost);
  if (old.corners.length !== now.corners.length) {
    if (others.every((other) => other.cost > CLEARLY * best.cost || agree(best, other))) return best;
    // A curve without corners stands for all sides of the other, as a circle for a square.
    return old.middles.length === 1 || now.middles.length === 1 ? { ...best, pairs: [] } : undefined;
  }
  const costs = boxes.map((box) => {
    const b = walkOf(now, box, false);
    return a.corners.reduce((sum, _, i) => sum + Math.min(gap(a, i, b, i), 2 * SKIP_COST), 0);
  });
  const cost = Math.min(...costs);
  if (2 * best.cost < cost) return best;
  return { orders: [a.stretches, a.stretches], pairs: a.corners.map((_, i) => [i, i]), reversed: false, cost };
}
