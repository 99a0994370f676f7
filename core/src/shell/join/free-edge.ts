import { countBelow } from '../../math/sorted';
import { distance, type Vec3 } from '../../math/vec3';
import type { Foot } from '../outline/slide-to-foot';
import type { TrimCurve } from '../outline/trim-curve';

/** A stretch of a trim curve between two ascending parameters, waiting for its partner. */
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
  /** The stored topology accounts for it. Otherwise it is loose. */
  stored: boolean;
}

/** Its corners are not yet numbered. */
export function freeEdgeOn(face: number, trim: TrimCurve, from: number, to: number): FreeEdge {
  const last = trim.lengths.length - 1;
  const isWhole = from === trim.start && to === trim.end;
  return {
    face,
    trim,
    from,
    to,
    start: isWhole ? trim.sampleAt(0) : trim.pointAt(from),
    end: isWhole ? trim.sampleAt(last) : trim.pointAt(to),
    startCorner: -1,
    endCorner: -1,
    length: isWhole ? trim.lengths[last] : trim.lengthAt(to) - trim.lengthAt(from),
    settled: false,
    stored: false,
  };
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

/** Whether the two free edges follow each other from end to end, within `tolerance` and well within their length. */
export function matchEdges(first: FreeEdge, second: FreeEdge, tolerance: number): Match | undefined {
  const limit = Math.min(tolerance, Math.max(first.length, second.length) / 3);
  let best: Match | undefined;
  for (const opposed of [true, false]) {
    const gap = gapBetween(first, second, opposed, limit, limit / 20, false);
    if (gap <= (best?.gap ?? limit)) best = { first, second, opposed, gap };
  }
  return best;
}

/**
 * The widest gap between two free edges, to within `accuracy`. It gives up as soon as that is beyond `limit`; with
 * `thorough`, only after searching the whole of the other edge.
 */
export function gapBetween(
  first: FreeEdge,
  second: FreeEdge,
  opposed: boolean,
  limit: number,
  accuracy: number,
  thorough: boolean,
): number {
  let gap = Math.max(
    distance(first.start, opposed ? second.end : second.start),
    distance(first.end, opposed ? second.start : second.end),
  );
  if (!(gap <= limit)) return gap;
  const [edge, other] = sampleCount(first) >= sampleCount(second) ? [first, second] : [second, first];
  const { trim } = edge;
  const footOf = (point: Vec3, guess: number): Foot => {
    const foot = other.trim.footNear(point, guess, other.from, other.to, accuracy);
    // Sliding can stall at a corner, or where the parameter stands still.
    const isSuspect = thorough && foot.distance > Math.min(limit, 30 * accuracy + 2 * gap);
    return (isSuspect && other.trim.footWithin(point, other.from, other.to, foot.distance)) || foot;
  };
  const firstSample = countBelow(trim.parameters, edge.from) + 1;
  const count = sampleCount(edge) - 1;
  if (count < 2 || !(edge.length > 0))
    return Math.max(gap, footOf(trim.pointAt(parameterAlong(edge, 0.5)), parameterAlong(other, 0.5)).distance);
  const rate = ((opposed ? -1 : 1) * other.length) / edge.length;
  let ownLength = trim.lengthAt(edge.from);
  let otherLength = other.trim.lengthAt(opposed ? other.to : other.from);
  for (let i = firstSample; i < firstSample + count && gap <= limit; i += count > 12 ? 3 : 1) {
    const foot = footOf(
      trim.sampleAt(i),
      other.trim.parameterAtLength(otherLength + (trim.lengths[i] - ownLength) * rate),
    );
    ownLength = trim.lengths[i];
    otherLength = other.trim.lengthAt(foot.t);
    gap = Math.max(gap, foot.distance);
  }
  return gap;
}

function sampleCount({ trim, from, to }: FreeEdge): number {
  return countBelow(trim.parameters, to) - countBelow(trim.parameters, from);
}
