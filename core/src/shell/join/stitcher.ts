import { DisjointSets } from '../../math/disjoint-sets';
import { PointTree } from '../../math/point-tree';
import { distance, lerp, type Vec3 } from '../../math/vec3';
import { rankRivals } from './rank-rivals';
import { placeDistance, placeOnTrim, type FaceOutline } from '../outline/face-outline';
import { matchEdges, parameterAlong, type Match, type FreeEdge } from './free-edge';
import { FreeEdgeEnds, sharpCorners, type Cut } from './free-edge-ends';
import type { TrimCurve } from '../outline/trim-curve';
import type { JoinedEdge, JoinedUse } from './types';

/** Fractions of a face's extent in (u, v). */
const SAME_PLACE = 1e-5;
const SHORTEST_POLE = 1e-3;

/**
 * Pairs up the free edges of faces' boundaries. Vertices merge only because the edges that end in them were
 * paired, never because they are near each other, which is what keeps small features apart.
 */
export class Stitcher {
  private open: FreeEdge[] = [];
  private matches: Match[] = [];
  private readonly collapsed: FreeEdge[] = [];
  private readonly cornerPoints: Vec3[] = [];
  /** Corners that are one place in (u, v), and corners that are one place in space. */
  private readonly places = new DisjointSets();
  private readonly vertices = new DisjointSets();
  private readonly shells: DisjointSets;

  constructor(
    private readonly outlines: FaceOutline[],
    private readonly tolerance: number,
  ) {
    this.shells = new DisjointSets(outlines.length);
  }

  /** Free edges of the face that run along each other in (u, v), within `reach` in space, bound nothing and cancel. */
  addFace(face: number, reach: number): void {
    let edges: FreeEdge[] = [];
    for (const loop of this.outlines[face].loops) edges.push(...this.edgesOfLoop(face, loop));
    for (const edge of edges) if (edge.length <= reach) this.collapse(edge);
    if (this.outlines[face].loops.length > 1 || edges.length > 4) {
      edges = this.splitAtEnds(unsettled(edges), reach);
      for (const match of findMatches(edges, reach)) if (this.overlapsInParameters(match)) this.cancel(match);
    }
    for (const edge of edges) if (!edge.settled) this.open.push(edge);
  }

  /** Joins whole free edges first, since most files need nothing more, and then parts of free edges. */
  joinWithin(reach: number): void {
    this.joinWholeEdges(reach);
    const count = this.open.length;
    const cornered = this.open.flatMap((edge) => this.cut(edge, sharpCorners(edge, this.tolerance)));
    this.open = this.splitAtEnds(cornered, reach);
    if (this.open.length > count) this.joinWholeEdges(reach);
  }

  /** Closes the holes made only of tiny free edges, which is what gaps leave where edges meet. */
  closePinholes(): void {
    const size = 3 * this.tolerance;
    const rings = new DisjointSets(this.cornerPoints.length);
    const vertexOf = (corner: number): number => this.vertices.find(corner);
    const ringOf = (corner: number): number => rings.find(vertexOf(corner));
    for (const edge of this.open) rings.unite(vertexOf(edge.startCorner), vertexOf(edge.endCorner));
    const pinholes = new Set(this.matches.flatMap(({ first }) => [ringOf(first.startCorner), ringOf(first.endCorner)]));
    for (const edge of this.open) if (edge.length > size) pinholes.delete(ringOf(edge.startCorner));
    for (const edge of this.open.filter(({ startCorner }) => pinholes.has(ringOf(startCorner)))) this.collapse(edge);
    this.open = unsettled(this.open);
  }

  /** A tiny edge whose ends have become one vertex would be a loop that goes round nothing. */
  collapsePinchedEdges(): void {
    const isPinched = ({ first }: Match): boolean =>
      first.length <= 2 * this.tolerance &&
      this.vertices.find(first.startCorner) === this.vertices.find(first.endCorner) &&
      distance(first.start, first.end) > first.length / 2;
    for (const { first, second } of this.matches.filter(isPinched))
      for (const edge of [first, second]) this.collapse(edge);
    this.matches = this.matches.filter((match) => !isPinched(match));
  }

  result(): { edges: JoinedEdge[]; vertices: Vec3[] } {
    const vertices: Vec3[] = [];
    const numbers = new Int32Array(this.cornerPoints.length).fill(-1);
    const vertexAt = (corner: number): number => {
      const root = this.vertices.find(corner);
      if (numbers[root] < 0) numbers[root] = vertices.push(this.cornerPoints[root]) - 1;
      return numbers[root];
    };
    const edgeOf = (edge: FreeEdge, match: Match | undefined, collapsed: boolean): JoinedEdge => ({
      uses: match ? [this.useOf(edge, false), this.useOf(match.second, match.opposed)] : [this.useOf(edge, false)],
      start: vertexAt(edge.startCorner),
      end: vertexAt(edge.endCorner),
      collapsed,
      gap: match?.gap ?? 0,
    });
    const poles = this.collapsed.filter(
      (edge) => this.places.find(edge.startCorner) !== this.places.find(edge.endCorner),
    );
    const edges = [
      ...this.matches.map((match) => edgeOf(match.first, match, false)),
      ...this.open.map((edge) => edgeOf(edge, undefined, false)),
      ...poles.map((edge) => edgeOf(edge, undefined, true)),
    ];
    return { edges, vertices };
  }

  private useOf({ face, trim, from, to, startCorner, endCorner }: FreeEdge, backwards: boolean): JoinedUse {
    const [start, end] = [this.places.find(startCorner), this.places.find(endCorner)];
    return backwards
      ? { face, curve: trim.index, from: to, to: from, trim, corners: [end, start] }
      : { face, curve: trim.index, from, to, trim, corners: [start, end] };
  }

  private addCorner(point: Vec3): number {
    this.cornerPoints.push(point);
    this.places.add();
    return this.vertices.add();
  }

  private edgesOfLoop(face: number, loop: TrimCurve[]): FreeEdge[] {
    const corners = loop.map((trim) => this.addCorner(trim.sampleAt(0)));
    return loop.map((trim, i) => ({
      face,
      trim,
      from: trim.start,
      to: trim.end,
      start: this.cornerPoints[corners[i]],
      end: trim.sampleAt(trim.lengths.length - 1),
      startCorner: corners[i],
      endCorner: corners[(i + 1) % loop.length],
      length: trim.lengths[trim.lengths.length - 1],
      settled: false,
    }));
  }

  private collapse(edge: FreeEdge): void {
    const { face, trim, from, to, startCorner, endCorner } = edge;
    edge.settled = true;
    this.collapsed.push(edge);
    this.vertices.unite(startCorner, endCorner);
    const extent = placeDistance(this.outlines[face].rect, placeOnTrim(trim, from), placeOnTrim(trim, to));
    if (extent < SHORTEST_POLE) this.places.unite(startCorner, endCorner);
  }

  private cancel(match: Match): void {
    if (!this.settle(match)) return;
    uniteEnds(this.places, match);
  }

  private join(match: Match): void {
    if (!this.settle(match)) return;
    this.matches.push(match);
    this.shells.unite(match.first.face, match.second.face);
  }

  /** Says whether both free edges were still free. */
  private settle(match: Match): boolean {
    if (match.first.settled || match.second.settled) return false;
    match.first.settled = match.second.settled = true;
    uniteEnds(this.vertices, match);
    return true;
  }

  private joinWholeEdges(reach: number): void {
    const matches = findMatches(this.open, reach).filter(
      (match) => match.first.face !== match.second.face || this.isSeam(match, reach),
    );
    const offers = new Map<FreeEdge, number>();
    for (const { first, second } of matches) {
      offers.set(first, (offers.get(first) ?? 0) + 1).set(second, (offers.get(second) ?? 0) + 1);
    }
    for (const match of matches) if (offers.get(match.first) === 1 && offers.get(match.second) === 1) this.join(match);
    const rivals = matches.filter(({ first }) => !first.settled);
    for (const match of rankRivals(rivals, this.outlines, this.shells, reach)) this.join(match);
    this.open = unsettled(this.open);
  }

  private overlapsInParameters({ first, second, opposed }: Match): boolean {
    if (opposed !== (first.trim.faceOnLeft === second.trim.faceOnLeft)) return false;
    const t = parameterAlong(first, 0.5);
    const guess = parameterAlong(second, 0.5);
    const foot = second.trim.footNear(first.trim.pointAt(t), guess, second.from, second.to, 1e-8 * second.length);
    const { rect } = this.outlines[first.face];
    return placeDistance(rect, placeOnTrim(first.trim, t), placeOnTrim(second.trim, foot.t)) < SAME_PLACE;
  }

  /** Between the two sides of a seam the surface goes all the way round; across a sliver or a slit it goes nowhere. */
  private isSeam({ first, second }: Match, reach: number): boolean {
    const [a, b] = [first, second].map((edge) => placeOnTrim(edge.trim, parameterAlong(edge, 0.5)));
    const onSeam = first.trim.pointAt(parameterAlong(first, 0.5));
    const { surface } = first.trim;
    const farEnough = (fraction: number): boolean => {
      surface.evaluatePoint(a[0] + (b[0] - a[0]) * fraction, a[1] + (b[1] - a[1]) * fraction);
      return distance(onSeam, [surface.x, surface.y, surface.z]) > 2 * reach;
    };
    return placeDistance(this.outlines[first.face].rect, a, b) > 0.25 && [0.25, 0.5].some(farEnough);
  }

  /** Cuts each free edge where another ends on it. */
  private splitAtEnds(edges: FreeEdge[], reach: number): FreeEdge[] {
    const ends = new FreeEdgeEnds(edges, reach, this.tolerance);
    return edges.flatMap((edge) => this.cut(edge, ends.cutsOf(edge)));
  }

  private cut(edge: FreeEdge, cuts: Cut[]): FreeEdge[] {
    const parts: FreeEdge[] = [];
    let rest = edge;
    for (const { t, point, along } of cuts) {
      const corner = this.addCorner(point);
      parts.push({ ...rest, to: t, end: point, endCorner: corner, length: along - (edge.length - rest.length) });
      rest = { ...rest, from: t, start: point, startCorner: corner, length: edge.length - along };
    }
    parts.push(rest);
    return parts;
  }
}

const unsettled = (edges: FreeEdge[]): FreeEdge[] => edges.filter((edge) => !edge.settled);

function uniteEnds(sets: DisjointSets, { first, second, opposed }: Match): void {
  sets.unite(first.startCorner, opposed ? second.endCorner : second.startCorner);
  sets.unite(first.endCorner, opposed ? second.startCorner : second.endCorner);
}

function findMatches(edges: FreeEdge[], reach: number): Match[] {
  const middles = edges.map(({ start, end }) => lerp(start, end, 0.5));
  const tree = new PointTree(middles);
  const matches: Match[] = [];
  middles.forEach((middle, i) => {
    for (const other of tree.within({ min: middle, max: middle }, reach)) {
      const match = other > i ? matchEdges(edges[i], edges[other], reach) : undefined;
      if (match) matches.push(match);
    }
  });
  return matches;
}
