import { countBelow } from '../../math/sorted';
import { distance, type Vec3 } from '../../math/vec3';
import type { Rim } from './rim';

/** A stretch of a rim between two ascending parameters, waiting for its partner. */
export interface Piece {
  face: number;
  rim: Rim;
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
  first: Piece;
  second: Piece;
  /** The second runs from the first's end to its start. */
  opposed: boolean;
  gap: number;
}

/** The parameter at a share of the piece's length. */
export function parameterAlong({ rim, from, length }: Piece, share: number): number {
  return rim.parameterAtLength(rim.lengthAt(from) + share * length);
}

/** Whether the two pieces follow each other from end to end, within `reach` and well within their length. */
export function matchPieces(first: Piece, second: Piece, reach: number): Match | undefined {
  const limit = Math.min(reach, Math.max(first.length, second.length) / 3);
  let best: Match | undefined;
  for (const opposed of [true, false]) {
    const endGap = Math.max(
      distance(first.start, opposed ? second.end : second.start),
      distance(first.end, opposed ? second.start : second.end),
    );
    if (!(endGap <= limit)) continue;
    const [dense, sparse] = probeCount(first) >= probeCount(second) ? [first, second] : [second, first];
    const gap = Math.max(endGap, largestGap(dense, sparse, opposed, limit));
    if (gap <= (best?.gap ?? limit)) best = { first, second, opposed, gap };
  }
  return best;
}

function probeCount({ rim, from, to }: Piece): number {
  return countBelow(rim.parameters, to) - countBelow(rim.parameters, from);
}

/** From the probes of one piece to the other piece. It gives up as soon as one is beyond `limit`. */
function largestGap(piece: Piece, other: Piece, opposed: boolean, limit: number): number {
  const { rim } = piece;
  const first = countBelow(rim.parameters, piece.from) + 1;
  const count = probeCount(piece) - 1;
  if (count < 2) {
    const guess = parameterAlong(other, 0.5);
    return other.rim.footNear(rim.pointAt(parameterAlong(piece, 0.5)), guess, other.from, other.to, limit / 20)
      .distance;
  }
  const rate = ((opposed ? -1 : 1) * other.length) / piece.length;
  let ownLength = rim.lengthAt(piece.from);
  let otherLength = other.rim.lengthAt(opposed ? other.to : other.from);
  let gap = 0;
  for (let i = first; i < first + count && gap <= limit; i += count > 12 ? 3 : 1) {
    const guess = other.rim.parameterAtLength(otherLength + (rim.lengths[i] - ownLength) * rate);
    const foot = other.rim.footNear(rim.probeAt(i), guess, other.from, other.to, limit / 20);
    ownLength = rim.lengths[i];
    otherLength = other.rim.lengthAt(foot.t);
    gap = Math.max(gap, foot.distance);
  }
  return gap;
}
