import { DisjointSets } from '../../math/disjoint-sets';
import { PointTree } from '../../math/point-tree';
import { distance, lerp, type Vec3 } from '../../math/vec3';
import { rankRivals } from './rank-rivals';
import { placeDistance, placeOnRim, type FaceOutline } from './face-outline';
import { matchPieces, parameterAlong, type Match, type Piece } from './piece';
import { PieceEnds, sharpCorners, type Cut } from './piece-ends';
import type { Rim } from './rim';
import type { Edge, EdgeUse } from './types';

/** Shares of a face's extent in (u, v). */
const SAME_PLACE = 1e-5;
const SHORTEST_POLE = 1e-3;

/**
 * Pairs up the pieces of faces' boundaries. Vertices merge only because the edges that end in them were
 * paired, never because they are near each other, which is what keeps small features apart.
 */
export class Stitcher {
  private open: Piece[] = [];
  private matches: Match[] = [];
  private readonly collapsed: Piece[] = [];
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

  /** Pieces of the face that run along each other in (u, v), within `reach` in space, bound nothing and cancel. */
  addFace(face: number, reach: number): void {
    let pieces: Piece[] = [];
    for (const loop of this.outlines[face].loops) pieces.push(...this.piecesOfLoop(face, loop));
    for (const piece of pieces) if (piece.length <= reach) this.collapse(piece);
    if (this.outlines[face].loops.length > 1 || pieces.length > 4) {
      pieces = this.splitAtEnds(unsettled(pieces), reach);
      for (const match of findMatches(pieces, reach)) if (this.overlapsInParameters(match)) this.cancel(match);
    }
    for (const piece of pieces) if (!piece.settled) this.open.push(piece);
  }

  /** Joins whole pieces first, since most files need nothing more, and then parts of pieces. */
  joinWithin(reach: number): void {
    this.joinWholePieces(reach);
    const count = this.open.length;
    const cornered = this.open.flatMap((piece) => this.cut(piece, sharpCorners(piece, this.tolerance)));
    this.open = this.splitAtEnds(cornered, reach);
    if (this.open.length > count) this.joinWholePieces(reach);
  }

  /** Closes the holes made only of tiny pieces, which is what gaps leave where edges meet. */
  closePinholes(): void {
    const size = 3 * this.tolerance;
    const rings = new DisjointSets(this.cornerPoints.length);
    const vertexOf = (corner: number): number => this.vertices.find(corner);
    const ringOf = (corner: number): number => rings.find(vertexOf(corner));
    for (const piece of this.open) rings.unite(vertexOf(piece.startCorner), vertexOf(piece.endCorner));
    const pinholes = new Set(this.matches.flatMap(({ first }) => [ringOf(first.startCorner), ringOf(first.endCorner)]));
    for (const piece of this.open) if (piece.length > size) pinholes.delete(ringOf(piece.startCorner));
    for (const piece of this.open.filter(({ startCorner }) => pinholes.has(ringOf(startCorner)))) this.collapse(piece);
    this.open = unsettled(this.open);
  }

  /** A tiny edge whose ends have become one vertex would be a loop that goes round nothing. */
  collapsePinchedEdges(): void {
    const isPinched = ({ first }: Match): boolean =>
      first.length <= 2 * this.tolerance &&
      this.vertices.find(first.startCorner) === this.vertices.find(first.endCorner) &&
      distance(first.start, first.end) > first.length / 2;
    for (const { first, second } of this.matches.filter(isPinched))
      for (const piece of [first, second]) this.collapse(piece);
    this.matches = this.matches.filter((match) => !isPinched(match));
  }

  result(): { edges: Edge[]; vertices: Vec3[] } {
    const vertices: Vec3[] = [];
    const numbers = new Int32Array(this.cornerPoints.length).fill(-1);
    const vertexAt = (corner: number): number => {
      const root = this.vertices.find(corner);
      if (numbers[root] < 0) numbers[root] = vertices.push(this.cornerPoints[root]) - 1;
      return numbers[root];
    };
    const edgeOf = (piece: Piece, match: Match | undefined, collapsed: boolean): Edge => ({
      uses: match ? [this.useOf(piece, false), this.useOf(match.second, match.opposed)] : [this.useOf(piece, false)],
      start: vertexAt(piece.startCorner),
      end: vertexAt(piece.endCorner),
      collapsed,
      gap: match?.gap ?? 0,
    });
    const poles = this.collapsed.filter(
      (piece) => this.places.find(piece.startCorner) !== this.places.find(piece.endCorner),
    );
    const edges = [
      ...this.matches.map((match) => edgeOf(match.first, match, false)),
      ...this.open.map((piece) => edgeOf(piece, undefined, false)),
      ...poles.map((piece) => edgeOf(piece, undefined, true)),
    ];
    return { edges, vertices };
  }

  private useOf({ face, rim, from, to, startCorner, endCorner }: Piece, backwards: boolean): EdgeUse {
    const [start, end] = [this.places.find(startCorner), this.places.find(endCorner)];
    return backwards
      ? { face, curve: rim.index, from: to, to: from, rim, corners: [end, start] }
      : { face, curve: rim.index, from, to, rim, corners: [start, end] };
  }

  private addCorner(point: Vec3): number {
    this.cornerPoints.push(point);
    this.places.add();
    return this.vertices.add();
  }

  private piecesOfLoop(face: number, loop: Rim[]): Piece[] {
    const corners = loop.map((rim) => this.addCorner(rim.probeAt(0)));
    return loop.map((rim, i) => ({
      face,
      rim,
      from: rim.start,
      to: rim.end,
      start: this.cornerPoints[corners[i]],
      end: rim.probeAt(rim.lengths.length - 1),
      startCorner: corners[i],
      endCorner: corners[(i + 1) % loop.length],
      length: rim.lengths[rim.lengths.length - 1],
      settled: false,
    }));
  }

  private collapse(piece: Piece): void {
    const { face, rim, from, to, startCorner, endCorner } = piece;
    piece.settled = true;
    this.collapsed.push(piece);
    this.vertices.unite(startCorner, endCorner);
    const extent = placeDistance(this.outlines[face].rect, placeOnRim(rim, from), placeOnRim(rim, to));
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

  /** Says whether both pieces were still free. */
  private settle(match: Match): boolean {
    if (match.first.settled || match.second.settled) return false;
    match.first.settled = match.second.settled = true;
    uniteEnds(this.vertices, match);
    return true;
  }

  private joinWholePieces(reach: number): void {
    const matches = findMatches(this.open, reach).filter(
      (match) => match.first.face !== match.second.face || this.isSeam(match, reach),
    );
    const offers = new Map<Piece, number>();
    for (const { first, second } of matches) {
      offers.set(first, (offers.get(first) ?? 0) + 1).set(second, (offers.get(second) ?? 0) + 1);
    }
    for (const match of matches) if (offers.get(match.first) === 1 && offers.get(match.second) === 1) this.join(match);
    const rivals = matches.filter(({ first }) => !first.settled);
    for (const match of rankRivals(rivals, this.outlines, this.shells, reach)) this.join(match);
    this.open = unsettled(this.open);
  }

  private overlapsInParameters({ first, second, opposed }: Match): boolean {
    if (opposed !== (first.rim.faceOnLeft === second.rim.faceOnLeft)) return false;
    const t = parameterAlong(first, 0.5);
    const guess = parameterAlong(second, 0.5);
    const foot = second.rim.footNear(first.rim.pointAt(t), guess, second.from, second.to, 1e-8 * second.length);
    const { rect } = this.outlines[first.face];
    return placeDistance(rect, placeOnRim(first.rim, t), placeOnRim(second.rim, foot.t)) < SAME_PLACE;
  }

  /** Between the two sides of a seam the surface goes all the way round; across a sliver or a slit it goes nowhere. */
  private isSeam({ first, second }: Match, reach: number): boolean {
    const [a, b] = [first, second].map((piece) => placeOnRim(piece.rim, parameterAlong(piece, 0.5)));
    const onSeam = first.rim.pointAt(parameterAlong(first, 0.5));
    const { surface } = first.rim;
    const farEnough = (share: number): boolean => {
      surface.evaluatePoint(a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share);
      return distance(onSeam, [surface.x, surface.y, surface.z]) > 2 * reach;
    };
    return placeDistance(this.outlines[first.face].rect, a, b) > 0.25 && [0.25, 0.5].some(farEnough);
  }

  /** Cuts each piece where another ends on it. */
  private splitAtEnds(pieces: Piece[], reach: number): Piece[] {
    const ends = new PieceEnds(pieces, reach, this.tolerance);
    return pieces.flatMap((piece) => this.cut(piece, ends.cutsOf(piece)));
  }

  private cut(piece: Piece, cuts: Cut[]): Piece[] {
    const parts: Piece[] = [];
    let rest = piece;
    for (const { t, point, along } of cuts) {
      const corner = this.addCorner(point);
      parts.push({ ...rest, to: t, end: point, endCorner: corner, length: along - (piece.length - rest.length) });
      rest = { ...rest, from: t, start: point, startCorner: corner, length: piece.length - along };
    }
    parts.push(rest);
    return parts;
  }
}

const unsettled = (pieces: Piece[]): Piece[] => pieces.filter((piece) => !piece.settled);

function uniteEnds(sets: DisjointSets, { first, second, opposed }: Match): void {
  sets.unite(first.startCorner, opposed ? second.endCorner : second.startCorner);
  sets.unite(first.endCorner, opposed ? second.startCorner : second.endCorner);
}

function findMatches(pieces: Piece[], reach: number): Match[] {
  const middles = pieces.map(({ start, end }) => lerp(start, end, 0.5));
  const tree = new PointTree(middles);
  const matches: Match[] = [];
  middles.forEach((middle, i) => {
    for (const other of tree.within({ min: middle, max: middle }, reach)) {
      const match = other > i ? matchPieces(pieces[i], pieces[other], reach) : undefined;
      if (match) matches.push(match);
    }
  });
  return matches;
}
