import type { Vec3 } from '../../math/vec3';
import type { FaceOutline } from './face-outline';
import type { Rim } from './rim';

/** A stretch of one face's boundary, running from its edge's start to its edge's end. */
export interface EdgeUse {
  face: number;
  /** The index among the face's boundary curves. */
  curve: number;
  /** That curve's parameters at the edge's start and end. */
  from: number;
  to: number;
  rim: Rim;
  /** Names for both ends in the face's (u, v). One vertex has several corners on a seam or a pole. */
  corners: [number, number];
}

export interface Edge {
  /** One for an open edge; two for a joined edge, both of the same face on a seam. */
  uses: EdgeUse[];
  start: number;
  end: number;
  /** It has no length in space, as at a pole, and is neither open nor joined. */
  collapsed: boolean;
  /** How far apart its two uses were found to be. */
  gap: number;
}

export interface JoinedFaces {
  outlines: FaceOutline[];
  edges: Edge[];
  vertices: Vec3[];
  tolerance: number;
}
