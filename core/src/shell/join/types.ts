import type { Vec3 } from '../../math/vec3';
import type { FaceOutline } from '../outline/face-outline';
import type { TrimCurve } from '../outline/trim-curve';

/** A stretch of one face's boundary, running from its edge's start to its edge's end. */
export interface JoinedUse {
  face: number;
  /** The index among the face's boundary curves. */
  curve: number;
  /** That curve's parameters at the edge's start and end. */
  from: number;
  to: number;
  trim: TrimCurve;
  /** Names for both ends in the face's (u, v). One vertex has several corners on a seam or a pole. */
  corners: [number, number];
}

export interface JoinedEdge {
  /** One for an open edge; two for a joined edge, both of the same face on a seam. */
  uses: JoinedUse[];
  start: number;
  end: number;
  /** It has no length in space, as at a pole, and is neither open nor joined. */
  collapsed: boolean;
  /** How far apart its two uses were found to be, or how long it is if it is collapsed. */
  gap: number;
}

/** A shell's topology on its faces as they are now, with faces by index and vertices in place. */
export interface JoinedFaces {
  outlines: FaceOutline[];
  edges: JoinedEdge[];
  /** Slits, and collapsed edges that have no extent in (u, v) either. They bound nothing. */
  idleEdges: JoinedEdge[];
  vertices: Vec3[];
  /** Covers every gap. */
  tolerance: number;
}
