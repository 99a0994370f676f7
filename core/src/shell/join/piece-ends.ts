import { PointTree } from '../../math/point-tree';
import { angleBetween, distance, subtract, type Vec3 } from '../../math/vec3';
import type { Piece } from './piece';

export interface Cut {
  t: number;
  point: Vec3;
  /** The length from the piece's start. */
  along: number;
}

/** A bend above this many radians is a corner of the face, and below it part of a polyline that follows a curve. */
const SHARP = 0.2;

function cutAt({ rim, from }: Piece, t: number): Cut {
  return { t, point: rim.pointAt(t), along: rim.lengthAt(t) - rim.lengthAt(from) };
}

/** One trim curve may run round several sides of a face, each with its own neighbour. */
export function sharpCorners(piece: Piece, shortest: number): Cut[] {
  const { rim, from, to, length } = piece;
  const step = 1e-5 * (to - from);
  const cuts: Cut[] = [];
  for (const t of rim.corners) {
    if (t <= from || t >= to) continue;
    const cut = cutAt(piece, t);
    const turn = angleBetween(subtract(cut.point, rim.pointAt(t - step)), subtract(rim.pointAt(t + step), cut.point));
    const room = Math.min(cut.along - (cuts.at(-1)?.along ?? 0), length - cut.along);
    if (turn > SHARP && room > shortest) cuts.push(cut);
  }
  return cuts;
}

/** The ends of some pieces, for finding those that lie on another piece, within `reach`. */
export class PieceEnds {
  /** Entries 2i and 2i + 1 belong to piece i. */
  private readonly ends: Vec3[] = [];
  private readonly tree: PointTree;

  constructor(
    pieces: Piece[],
    private readonly reach: number,
    private readonly tolerance: number,
  ) {
    for (const { start, end } of pieces) this.ends.push(start, end);
    this.tree = new PointTree(this.ends);
  }

  /** In order along the piece. */
  cutsOf(piece: Piece): Cut[] {
    const { ends, reach } = this;
    const { rim, from, to } = piece;
    const found: Cut[] = [];
    for (const index of this.tree.within(rim.boxBetween(from, to), reach)) {
      if (distance(ends[index], piece.start) <= reach || distance(ends[index], piece.end) <= reach) continue;
      const t = rim.footWithin(ends[index], from, to, reach)?.t;
      if (t !== undefined) found.push(cutAt(piece, t));
    }
    if (found.length === 0) return found;
    const cuts = [{ t: from, point: piece.start, along: 0 }];
    for (const cut of found.sort((a, b) => a.t - b.t))
      if (this.mayLieBetween(cuts[cuts.length - 1], cut)) cuts.push(cut);
    const last = { t: to, point: piece.end, along: piece.length };
    while (cuts.length > 1 && !this.mayLieBetween(cuts[cuts.length - 1], last)) cuts.pop();
    return cuts.slice(1);
  }

  /** A part much shorter than the join tolerance is made only for a piece just like it. Otherwise it is a gap. */
  private mayLieBetween(start: Cut, end: Cut): boolean {
    const { ends, reach } = this;
    const length = end.along - start.along;
    if (length > Math.max(reach, this.tolerance / 5)) return true;
    const startingThere = this.tree.within({ min: start.point, max: start.point }, reach);
    return length > 3 * reach && startingThere.some((index) => distance(ends[index ^ 1], end.point) <= reach);
  }
}
