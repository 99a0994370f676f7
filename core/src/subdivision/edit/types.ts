import type { Cage } from '../types';
import type { Edge } from './adjacency';

export interface CageElements {
  vertices: number[];
  edges: Edge[];
  faces: number[];
}

export interface SymmetricElements extends CageElements {
  /** The coordinate that is zero on the plane in which edits are mirrored. The elements include their images. */
  symmetry?: number;
}

/** A cage with what is selected of it. */
export interface CageTarget extends SymmetricElements {
  cage: Cage;
}

export interface CageEdit {
  cage: Cage;
  /** What one would go on working with, in the new cage's numbering. */
  selection: CageElements;
}

export type Uv = [number, number];

/** UVs are held by value during an edit. Corners of a vertex that end up with equal values share an index. */
export interface Corner {
  vertex: number;
  uv: Uv;
}

export interface EditedFace {
  corners: Corner[];
  hole: boolean;
  /** For an added face, the face of the source that it was cut from. */
  partOf?: number;
}

export interface Changes {
  points: number[];
  /** The source vertex that a new one grew from. */
  origins: Map<number, number>;
  /** Changed and added faces; `undefined` removes one. */
  faces: Map<number, EditedFace | undefined>;
  faceCount: number;
  /** By edge key. Those on edges that no longer exist are dropped. */
  creases: Map<number, Cage['creases'][number]>;
  sharpVertices: Map<number, number>;
  welded: Set<number>;
}
