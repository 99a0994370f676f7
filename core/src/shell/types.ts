import type { Continuity, NurbsCurve, NurbsSurface } from '../spline/types';

/** Curves of points (u, v, 0), each used over its whole domain, head to tail. Either winding is allowed. */
export interface TrimLoop {
  hole: boolean;
  curves: NurbsCurve[];
}

/** Names a face within its object, and lasts through edits. It says where the face came from: see `face-ids.ts`. */
export type FaceId = string;

/** What a face or a Bézier patch has besides its surface. */
export interface Trims {
  /** Every face of a stored object has one. A caller may leave it out, and the face then gets a number. */
  id?: FaceId;
  /** The id of one of the document's materials, where the face differs from its object. */
  material?: string;
  /**
   * An outer loop starts a region and the holes after it belong to that region. With no loops, or
   * before the first outer loop, the region is the surface's whole domain.
   */
  loops: TrimLoop[];
  /** The front side is opposite to ∂u × ∂v. */
  reversed?: boolean;
  /** Curves and packed (u, v, 0) points that every mesh of the face contains. */
  embedded?: { curves: NurbsCurve[]; points: number[] };
}

/** What lies under the parts of a face: see `face-sources.ts`. */
export interface FaceSources {
  columns: number;
  /**
   * Row by row, the names that each cell answers to. The cell in column i and row j lies over i ≤ u ≤ i + 1 and
   * j ≤ v ≤ j + 1, but a single cell covers the whole face.
   */
  cells: string[][];
}

export interface Face extends Trims {
  surface: NurbsSurface;
  /** Absent, the face stands for the origin of its id. */
  sources?: FaceSources;
}

/** What a face passes on to the faces that are made from it. */
export type FaceName = Pick<Face, 'id' | 'material' | 'sources'>;

/** One face's use of an edge: a stretch of its boundary, running from the edge's start to the edge's end. */
export interface Coedge {
  face: FaceId;
  /** The index among the face's boundary curves. */
  curve: number;
  /** That curve's parameters at the edge's start and end, in either order. */
  from: number;
  to: number;
}

/** An edge has no curve of its own: it lies where its faces put it, so moving their points cannot outdate it. */
export interface Edge {
  /** One for an open edge; two for a joined edge, both of the same face on a seam. */
  uses: Coedge[];
  /** Indices of vertices. */
  start: number;
  end: number;
  /** How far apart its uses may lie. For a collapsed edge, how long it may be. */
  tolerance: number;
  /**
   * Such edges are neither open nor joined. A collapsed one has one use and no length, as at a pole. A slit has two
   * uses that run along each other in the (u, v) of one face, and so bounds nothing.
   */
  kind?: 'collapsed' | 'slit';
}

export interface Vertex {
  /** How far apart the corners of the faces that meet in it may lie. */
  tolerance: number;
}

/** Which faces meet, and where. Every stretch of every face's boundary is a use of exactly one edge. */
export interface ShellTopology {
  edges: Edge[];
  vertices: Vertex[];
}

/** The faces of one object, open or closed, in one part or several. */
export interface Shell {
  faces: Face[];
  /** Whatever it does not account for is loose, and is joined by distance. */
  topology?: ShellTopology;
  /** Loose edges this close are one edge. Absent, it follows from the size. Never stored beside a topology. */
  joinTolerance?: number;
}

/** Its domain is the unit square. */
export interface BezierPatch extends Trims {
  degreeU: number;
  degreeV: number;
  /** Into the set's points, u fastest. */
  indices: number[];
  weights?: number[];
}

/** 0: v = 0, 1: u = 1, 2: v = 1, 3: u = 0. */
export type PatchSide = 0 | 1 | 2 | 3;

export interface Seam {
  first: [patch: number, side: PatchSide];
  second: [patch: number, side: PatchSide];
  continuity: Continuity;
}

export interface BezierSet {
  /** Packed xyz, shared between neighbouring patches. */
  points: number[];
  patches: BezierPatch[];
  /** Seams held smoother than C0 while points move. */
  seams: Seam[];
}
