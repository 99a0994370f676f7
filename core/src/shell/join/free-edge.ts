import { countBelow } from '../../math/sorted';
import { distance, type Vec3 } from '../../math/vec3';
import type { TrimCurve } from '../outline/trim-curve';

/** A stretch of a trim between two ascending parameters, waiting for its partner. */
export interface FreeEdge {
  face: number;
  trim: TrimCurve;
  from: number;
  to: number;
  start: Vec3;
  end: Vec3;
  startCorner: number;
  endCorner: number;
  length: number;
  /** It has been joined, collapsed or cancelled. */
  settled: boolean;
}

export interface Match {
  first: FreeEdge;
  second: FreeEdge;
  /** The second runs from the first's end to its start. */
  opposed: boolean;
  gap: number;
}

/** The parameter at a fraction of the free edge's length. */
export function parameterAlong({ trim, from, length }: FreeEdge, fraction: number): number {
  return trim.parameterAtLength(trim.lengthAt(from) + fraction * length);
}

/** Whether the two free edges follow each other from end to end, within `reach` and well within their length. */
export function matchEdges(first: FreeEdge, second: FreeEdge, reach: number): Match | undefined {
  const limit = Math.min(reach, Math.max(first.length, second.length) / 3);
  let best: Match | undefined;
  for (const opposed of [true, false]) {
    const endGap = Math.max(
      distance(first.start, opposed ? second.end : second.start),
      distance(first.end, opposed ? second.start : second.end),
    );
    if (!(endGap <= limit)) continue;
    const [dense, sparse] = sampleCount(first) >= sampleCount(second) ? [first, second] : [second, first];
    const gap = Math.max(endGap, largestGap(dense, sparse, opposed, limit));
    if (gap <= (best?.gap ?? limit)) best = { first, second, opposed, gap };
  }
  return best;
}

function sampleCount({ trim, from, to }: FreeEdge): number {
  return countBelow(trim.parameters, to) - countBelow(trim.parameters, from);
}

/** From the samples of one free edge to the other free edge. It gives up as soon as one is beyond `limit`. */
function largestGap(edge: FreeEdge, other: FreeEdge, opposed: boolean, limit: number): number {
  const { trim } = edge;
  const first = countBelow(trim.parameters, edge.from) + 1;
  const count = sampleCount(edge) - 1;
  if (count < 2) {
    const guess = parameterAlong(other, 0.5);
    return other.trim.footNear(trim.pointAt(parameterAlong(edge, 0.5)), guess, other.from, other.to, limit / 20)
      .distance;
  }
  const rate = ((opposed ? -1 : 1) * other.length) / edge.length;
  let ownLength = trim.lengthAt(edge.from);
  let otherLength = other.trim.lengthAt(opposed ? other.to : other.from);
  let gap = 0;
  for (let i = first; i < first + count && gap <= limit; i += count > 12 ? 3 : 1) {
    const guess = other.trim.parameterAtLength(otherLength + (trim.lengths[i] - ownLength) * rate);
    const foot = other.trim.footNear(trim.sampleAt(i), guess, other.from, other.to, limit / 20);
    ownLength = trim.lengths[i];
    otherLength = other.trim.lengthAt(foot.t);
    gap = Math.max(gap, foot.distance);
  }
  return gap;
}
