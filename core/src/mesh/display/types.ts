import type { Vec3 } from '../../math/vec3';

export interface ViewSpec {
  eye: Vec3;
  /** Unit vector into the screen. */
  forward: Vec3;
  perspective: boolean;
  /** The model size of one pixel; in perspective, at unit depth. */
  pixelSize: number;
  /** The four sides of the frustum as (a, b, c, d), with unit normals and ax + by + cz + d ≥ 0 inside. */
  sides: [number, number, number, number][];
}

export interface DisplayRequest {
  views: ViewSpec[];
  /** The largest error on screen, in pixels. */
  pixelTolerance: number;
  /** This object's share of the scene's triangles. */
  triangleBudget: number;
  /** A drag is under way: speed matters more than the tolerance. */
  dragging: boolean;
  /** Fill `curvatures`. */
  curvature: boolean;
}

/** A piece of an object, drawn in one call and replaced as a whole. */
export interface DisplayChunk {
  key: number;
  /** Positions are relative to it, so that 32 bits suffice far from the world's origin. */
  origin: Vec3;
  positions: Float32Array;
  normals: Float32Array;
  /** The two principal curvatures per vertex, positive where the front side is convex. */
  curvatures?: Float32Array;
  /** Red, green and blue per vertex, from 0 to 1. */
  colors?: Float32Array;
  triangles: Uint32Array;
  /** The face or patch of the object that each triangle lies on. */
  triangleFaces: Uint32Array;
  /** Pairs of vertices: face edges, cage edges as they lie on the surface, or a curve itself. */
  edges: Uint32Array;
  /**
   * Two numbers per segment of `edges`, naming its edge. Cages and meshes: both vertices, the lower
   * first. Faces and patches: the face, then the index among its boundary curves. Curves: 0, 0.
   */
  edgeKeys: Uint32Array;
  /** 1 for each segment of `edges` that has a face on one side only. */
  openEdges: Uint8Array;
  /** Pairs of vertices, which need not belong to any triangle. */
  isocurves?: Uint32Array;
  /** Pairs of a cage vertex and the vertex of this chunk where it lands on the surface. */
  cageVertices?: Uint32Array;
}

/** New places for some vertices of a chunk whose triangles stay as they are. */
export interface ChunkMove {
  key: number;
  vertices: Uint32Array;
  positions: Float32Array;
  normals: Float32Array;
}

/** What changed since the displayer's previous answer. */
export interface DisplayUpdate {
  chunks: DisplayChunk[];
  moves: ChunkMove[];
  removed: number[];
  warnings: string[];
}

/** Follows one object through its edits. Unchanged parts of the geometry keep their identity between calls. */
export interface Displayer<Geometry> {
  update(geometry: Geometry, request: DisplayRequest): DisplayUpdate;
}
