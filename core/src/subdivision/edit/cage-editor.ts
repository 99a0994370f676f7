import { pointAt, setPoint, type Vec3 } from '../../math/vec3';
import type { Cage } from '../types';
import { adjacencyOf, edgeBetween, edgeKey, type Adjacency } from './adjacency';
import { assemble } from './assemble';
import type { CageEdit, CageElements, Changes, Corner } from './types';
import { cornerUv, movedUv } from './uvs';

/**
 * Collects changes to a cage. Vertices and faces keep their numbers until `finish`, and `adjacency`
 * goes on describing the source, so an operation can read the old topology while it writes the new.
 */
export class CageEditor {
  readonly adjacency: Adjacency;
  private readonly changes: Changes;
  private readonly holes: Set<number>;

  constructor(readonly source: Cage) {
    this.adjacency = adjacencyOf(source);
    this.holes = new Set(source.holes);
    this.changes = {
      points: source.points.slice(),
      origins: new Map(),
      faces: new Map(),
      faceCount: source.faceSizes.length,
      creases: new Map(source.creases.map((crease) => [edgeKey(crease[0], crease[1]), crease])),
      sharpVertices: new Map(source.sharpVertices),
      welded: new Set(),
    };
  }

  point(vertex: number): Vec3 {
    return pointAt(this.changes.points, vertex);
  }

  /** Where the source has this vertex, or the one that it grew from. */
  startingPoint(vertex: number): Vec3 {
    return pointAt(this.source.points, this.changes.origins.get(vertex) ?? vertex);
  }

  /** A face that was changed or added. */
  editedCorners(face: number): Corner[] {
    return this.changes.faces.get(face)?.corners ?? [];
  }

  /** The vertices of each face that was changed or added. */
  editedOutlines(): number[][] {
    return [...this.changes.faces.values()].flatMap((face) => (face ? [face.corners.map(({ vertex }) => vertex)] : []));
  }

  moveVertex(vertex: number, point: Vec3): void {
    setPoint(this.changes.points, vertex, point);
  }

  /** `origin` is the vertex that the new one grew from. */
  addVertex(point: Vec3, origin?: number): number {
    const vertex = this.changes.points.push(...point) / 3 - 1;
    if (origin !== undefined) this.changes.origins.set(vertex, this.changes.origins.get(origin) ?? origin);
    return vertex;
  }

  /** The copy is as sharp as the original. */
  copyVertex(vertex: number, point: Vec3): number {
    const copy = this.addVertex(point, vertex);
    this.sharpenVertex(copy, this.vertexSharpness(vertex));
    return copy;
  }

  /** Notes that other vertices were merged into this one, which `finish` must not undo. */
  markWelded(vertex: number): void {
    this.changes.welded.add(vertex);
  }

  /** A corner of the source, on another vertex if one is given. */
  corner(corner: number, vertex = this.source.corners[corner]): Corner {
    return { vertex, uv: cornerUv(this.source, corner) };
  }

  /** A corner of the source on a vertex that lies elsewhere on the faces of `fan`; the texture stays in place. */
  slidCorner(corner: number, vertex: number, fan: readonly number[]): Corner {
    return { vertex, uv: movedUv(this.source, corner, this.point(vertex), fan) };
  }

  /** A face of the source. */
  faceCorners(face: number): Corner[] {
    return this.adjacency.cornersOf(face).map((corner) => this.corner(corner));
  }

  setFace(face: number, corners: Corner[]): void {
    this.changes.faces.set(face, { corners, hole: this.holes.has(face) });
  }

  removeFace(face: number): void {
    this.changes.faces.set(face, undefined);
  }

  isRemoved(face: number): boolean {
    return this.changes.faces.has(face) && !this.changes.faces.get(face);
  }

  /** A face that grows from a `parent` that is a hole is one too. */
  addFace(corners: Corner[], parent = -1): number {
    this.changes.faces.set(this.changes.faceCount, { corners, hole: this.holes.has(parent) });
    return this.changes.faceCount++;
  }

  /** A face cut from a face of the source, so that a reference to that face finds it too. */
  addPart(corners: Corner[], partOf: number): number {
    this.changes.faces.set(this.changes.faceCount, { corners, hole: this.holes.has(partOf), partOf });
    return this.changes.faceCount++;
  }

  /** Puts any number of pieces in a face's place. */
  replaceFace(face: number, pieces: Corner[][]): number[] {
    if (pieces.length === 0) this.removeFace(face);
    else this.setFace(face, pieces[0]);
    return pieces.map((piece, i) => (i === 0 ? face : this.addPart(piece, face)));
  }

  /** A source face with each corner replaced by one or more. Its creases pass to the sides between the replacements. */
  mapFace(face: number, replace: (corner: number) => Corner[]): Corner[] {
    const sides = this.adjacency.cornersOf(face);
    const runs = sides.map(replace);
    runs.forEach((run, i) => {
      this.sharpen(run[run.length - 1].vertex, runs[(i + 1) % runs.length][0].vertex, this.sideSharpness(sides[i]));
    });
    return runs.flat();
  }

  sharpness(a: number, b: number): number {
    return this.changes.creases.get(edgeKey(a, b))?.[2] ?? 0;
  }

  sideSharpness(side: number): number {
    return this.sharpness(this.source.corners[side], this.adjacency.head(side));
  }

  vertexSharpness(vertex: number): number {
    return this.changes.sharpVertices.get(vertex) ?? 0;
  }

  /** Makes an edge at least this sharp. */
  sharpen(a: number, b: number, sharpness: number): void {
    if (a !== b && sharpness > this.sharpness(a, b))
      this.changes.creases.set(edgeKey(a, b), [...edgeBetween(a, b), sharpness]);
  }

  sharpenVertex(vertex: number, sharpness: number): void {
    if (sharpness > this.vertexSharpness(vertex)) this.changes.sharpVertices.set(vertex, sharpness);
  }

  /** Drops what no face uses any more and renumbers. Throws if the surface would branch or disagree on its outside. */
  finish(selection: Partial<CageElements> = {}): CageEdit {
    return assemble(this.source, this.changes, { vertices: [], edges: [], faces: [], ...selection });
  }
}
