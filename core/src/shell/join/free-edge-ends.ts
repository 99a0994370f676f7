import { PointTree } from '../../math/point-tree';
import { angleBetween, distance, packPoints, subtract, type Vec3 } from '../../math/vec3';
import { POLYLINE_CORNER_ANGLE } from '../../spline/kink-angles';
import type { FreeEdge } from './free-edge';

export interface Cut {
  t: number;
  point: Vec3;
  /** The length from the free edge's start. */
  along: number;
}

function cutAt({ trim, from }: FreeEdge, t: number): Cut {
  return { t, point: trim.pointAt(t), along: trim.lengthAt(t) - trim.lengthAt(from) };
}

/** One trim curve may run round several sides of a face, each with its own neighbour. */
export function sharpCorners(edge: FreeEdge, shortest: number): Cut[] {
  const { trim, from, to, length } = edge;
  const step = 1e-5 * (to - from);
  const cuts: Cut[] = [];
  for (const t of trim.corners) {
    if (t <= from || t >= to) continue;
    const cut = cutAt(edge, t);
    const turn = angleBetween(subtract(cut.point, trim.pointAt(t - step)), subtract(trim.pointAt(t + step), cut.point));
    const room = Math.min(cut.along - (cuts.at(-1)?.along ?? 0), length - cut.along);
    if (turn > POLYLINE_CORNER_ANGLE && room > shortest) cuts.push(cut);
  }
  return cuts;
}

/** The ends of some free edges, for finding those that lie on another free edge, within `limit`. */
export class FreeEdgeEnds {
  /** Entries 2i and 2i + 1 belong to free edge i. */
  private readonly ends: Vec3[] = [];
  private readonly tree: PointTree;

  constructor(
    edges: FreeEdge[],
    private readonly limit: number,
    private readonly tolerance: number,
  ) {
    for (const { start, end } of edges) this.ends.push(start, end);
    this.tree = new PointTree(packPoints(this.ends));
  }

  /** In order along the free edge. */
  cutsOf(edge: FreeEdge): Cut[] {
    const { ends, limit } = this;
    const { trim, from, to } = edge;
    const found: Cut[] = [];
    for (const index of this.tree.within(trim.boxBetween(from, to), limit)) {
      if (distance(ends[index], edge.start) <= limit || distance(ends[index], edge.end) <= limit) continue;
      const t = trim.footWithin(ends[index], from, to, limit)?.t;
      if (t !== undefined) found.push(cutAt(edge, t));
    }
    if (found.length === 0) return found;
    const cuts = [{ t: from, point: edge.start, along: 0 }];
    for (const cut of found.sort((a, b) => a.t - b.t))
      if (this.mayLieBetween(cuts[cuts.length - 1], cut)) cuts.push(cut);
    const last = { t: to, point: edge.end, along: edge.length };
    while (cuts.length > 1 && !this.mayLieBetween(cuts[cuts.length - 1], last)) cuts.pop();
    return cuts.slice(1);
  }

  /** A part much shorter than the join tolerance is made only for a free edge just like it. Otherwise it is a gap. */
  private mayLieBetween(start: Cut, end: Cut): boolean {
    const { ends, limit } = this;
    const length = end.along - start.along;
    if (length > Math.max(limit, this.tolerance / 5)) return true;
    const startingThere = this.tree.within({ min: start.point, max: start.point }, limit);
    return length > 3 * limit && startingThere.some((index) => distance(ends[index ^ 1], end.point) <= limit);
  }
}
