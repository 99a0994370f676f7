import { DisjointSets } from '../../math/disjoint-sets';
import { PointTree } from '../../math/point-tree';
import { distance, lerp, packPoints, type Vec3 } from '../../math/vec3';
import { placeDistance, placeOnTrim, type FaceOutline } from '../outline/face-outline';
import type { TrimCurve } from '../outline/trim-curve';
import { SAME_PARAMETER } from '../topology';
import type { Vertex } from '../types';
import { freeEdgeOn, matchEdges, parameterAlong, type FreeEdge, type Match } from './free-edge';
import { FreeEdgeEnds, sharpCorners, type Cut } from './free-edge-ends';
import { rankRivals } from './rank-rivals';
import { areOpposed, type HeldEdge } from './stored-edges';
import type { JoinedEdge, JoinedFaces, JoinedUse } from './types';

/** Fractions of a face's extent in (u, v). */
const SAME_PLACE = 1e-5;
const SHORTEST_POLE = 1e-3;

/**
 * Pairs up the stretches of faces' boundaries: first as a stored topology says, then the loose ones by distance.
 * Vertices merge only because they are stored as one or because the edges that end in them were paired, never
 * because they are near each other, which is what keeps small features apart.
 */
export class Stitcher {
  private open: FreeEdge[] = [];
  private matches: Match[] = [];
  private readonly slits: Match[] = [];
  private readonly collapsed: FreeEdge[] = [];
  private readonly cornerPoints: Vec3[] = [];
  /** Corners that are one place in (u, v), and corners that are one place in space. */
  private readonly places = new DisjointSets();
  private readonly vertices = new DisjointSets();
  private readonly shells: DisjointSets;

  constructor(
    private readonly outlines: FaceOutline[],
    private readonly tolerance: number,
    private readonly joinsOpenEdges: boolean,
  ) {
    this.shells = new DisjointSets(outlines.length);
  }

  /** Loose stretches of the face that run along each other in (u, v), within `negligible` in space, cancel. */
  addFace(face: number, negligible: number, stored: ReadonlyMap<TrimCurve, FreeEdge[]>): void {
    const { loops, trims } = this.outlines[face];
    let edges: FreeEdge[] = [];
    for (const loop of loops) this.addLoop(face, loop, stored, edges);
    for (const edge of edges) if (edge.length <= negligible) this.collapse(edge);
    if (edges.length > 1 && (loops.length > 1 || trims.length > 4)) {
      edges = this.splitAtEnds(unsettled(edges), negligible);
      for (const match of findMatches(edges, negligible)) if (this.overlapsInParameters(match)) this.cancel(match);
    }
    for (const edge of edges) if (!edge.settled) this.open.push(edge);
  }

  /** Its faces must have been added. */
  addStoredEdge({ edge, sides, gap }: HeldEdge, negligible: number): void {
    const [first, second] = sides;
    if (edge.kind === 'collapsed' || sides.every(({ length }) => length <= negligible)) {
      for (const side of sides) this.collapse(side);
    } else if (sides.length === 1) this.open.push(first);
    else {
      const match = { first, second, opposed: areOpposed(edge.uses), gap };
      if (first.face === second.face && this.overlapsInParameters(match)) this.cancel(match);
      else this.join(match);
    }
  }

  /** Edges that end in one stored vertex go on doing so, unless their ends have moved apart. */
  addStoredVertices(held: HeldEdge[], stored: Vertex[], allowance: number): void {
    const firstCorners = new Int32Array(stored.length).fill(-1);
    const add = (vertex: number, corner: number): void => {
      if (firstCorners[vertex] < 0) firstCorners[vertex] = corner;
      const first = firstCorners[vertex];
      if (first === undefined || this.vertices.find(first) === this.vertices.find(corner)) return;
      const apart = distance(this.cornerPoints[first], this.cornerPoints[corner]);
      if (apart <= Math.max(stored[vertex].tolerance, allowance)) this.vertices.unite(first, corner);
    };
    for (const { edge, sides } of held) {
      const rises = edge.uses[0].from < edge.uses[0].to;
      add(rises ? edge.start : edge.end, sides[0].startCorner);
      add(rises ? edge.end : edge.start, sides[0].endCorner);
    }
  }

  hasLooseEdges(): boolean {
    return this.open.some((edge) => this.isLoose(edge));
  }

  /** Joins whole free edges first, since most files need nothing more, and then parts of free edges. */
  joinWithin(limit: number): void {
    this.joinWholeEdges(limit);
    const count = this.open.length;
    const cornered = this.open.flatMap((edge) => this.cut(edge, sharpCorners(edge, this.tolerance)));
    this.open = this.splitAtEnds(cornered, limit);
    if (this.open.length > count) this.joinWholeEdges(limit);
  }

  /** Closes the holes made only of tiny free edges, which is what gaps leave where edges meet. */
  closePinholes(): void {
    const size = 3 * this.tolerance;
    const rings = new DisjointSets(this.cornerPoints.length);
    const vertexOf = (corner: number): number => this.vertices.find(corner);
    const ringOf = (corner: number): number => rings.find(vertexOf(corner));
    for (const edge of this.open) rings.unite(vertexOf(edge.startCorner), vertexOf(edge.endCorner));
    const pinholes = new Set(this.matches.flatMap(({ first }) => [ringOf(first.startCorner), ringOf(first.endCorner)]));
    for (const edge of this.open)
      if (edge.length > size || !this.isLoose(edge)) pinholes.delete(ringOf(edge.startCorner));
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

  result(): Pick<JoinedFaces, 'edges' | 'idleEdges' | 'vertices'> {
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
      gap: collapsed ? edge.length : (match?.gap ?? 0),
    });
    const isPole = (edge: FreeEdge): boolean => this.places.find(edge.startCorner) !== this.places.find(edge.endCorner);
    const edges = [
      ...this.matches.map((match) => edgeOf(match.first, match, false)),
      ...this.open.map((edge) => edgeOf(edge, undefined, false)),
      ...this.collapsed.filter(isPole).map((edge) => edgeOf(edge, undefined, true)),
    ];
    const idleEdges = [
      ...this.slits.map((match) => edgeOf(match.first, match, false)),
      ...this.collapsed.filter((edge) => !isPole(edge)).map((edge) => edgeOf(edge, undefined, true)),
    ];
    return { edges, idleEdges, vertices };
  }

  private isLoose({ stored }: FreeEdge): boolean {
    return this.joinsOpenEdges || !stored;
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

  /** Numbers the corners between the loop's stored stretches and the loose ones that fill the rest of it. */
  private addLoop(
    face: number,
    loop: TrimCurve[],
    stored: ReadonlyMap<TrimCurve, FreeEdge[]>,
    loose: FreeEdge[],
  ): void {
    const all: FreeEdge[] = [];
    for (const trim of loop) {
      let reached = trim.start;
      const fillUpTo = (t: number): void => {
        if (t - reached <= SAME_PARAMETER * (trim.end - trim.start)) return;
        all.push(freeEdgeOn(face, trim, reached, t));
        loose.push(all[all.length - 1]);
      };
      for (const edge of stored.get(trim)?.sort((a, b) => a.from - b.from) ?? []) {
        fillUpTo(edge.from);
        all.push(edge);
        edge.stored = true;
        reached = edge.to;
      }
      fillUpTo(trim.end);
    }
    for (const edge of all) edge.startCorner = this.addCorner(edge.start);
    all.forEach((edge, i) => (edge.endCorner = all[(i + 1) % all.length].startCorner));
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
    this.slits.push(match);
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

  private joinWholeEdges(limit: number): void {
    const matches = findMatches(this.open, limit).filter(
      (match) =>
        (this.isLoose(match.first) || this.isLoose(match.second)) &&
        (match.first.face !== match.second.face || this.isSeam(match, limit)),
    );
    const offers = new Map<FreeEdge, number>();
    for (const { first, second } of matches) {
      offers.set(first, (offers.get(first) ?? 0) + 1).set(second, (offers.get(second) ?? 0) + 1);
    }
    for (const match of matches) if (offers.get(match.first) === 1 && offers.get(match.second) === 1) this.join(match);
    const rivals = matches.filter(({ first }) => !first.settled);
    for (const match of rankRivals(rivals, this.outlines, this.shells, limit)) this.join(match);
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
  private isSeam({ first, second }: Match, limit: number): boolean {
    const [a, b] = [first, second].map((edge) => placeOnTrim(edge.trim, parameterAlong(edge, 0.5)));
    const onSeam = first.trim.pointAt(parameterAlong(first, 0.5));
    const { surface } = first.trim;
    const farEnough = (fraction: number): boolean => {
      surface.evaluatePoint(a[0] + (b[0] - a[0]) * fraction, a[1] + (b[1] - a[1]) * fraction);
      return distance(onSeam, [surface.x, surface.y, surface.z]) > 2 * limit;
    };
    return placeDistance(this.outlines[first.face].rect, a, b) > 0.25 && [0.25, 0.5].some(farEnough);
  }

  /** Cuts each free edge where another ends on it. */
  private splitAtEnds(edges: FreeEdge[], limit: number): FreeEdge[] {
    const ends = new FreeEdgeEnds(edges, limit, this.tolerance);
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

function findMatches(edges: FreeEdge[], limit: number): Match[] {
  const middles = edges.map(({ start, end }) => lerp(start, end, 0.5));
  const tree = new PointTree(packPoints(middles));
  const matches: Match[] = [];
  middles.forEach((middle, i) => {
    for (const other of tree.within({ min: middle, max: middle }, limit)) {
      const match = other > i ? matchEdges(edges[i], edges[other], limit) : undefined;
      if (match) matches.push(match);
    }
  });
  return matches;
}
