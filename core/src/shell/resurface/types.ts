import type { Vec3 } from '../../math/vec3';
import type { NurbsSurface } from '../../spline/types';

/** What becomes of one face. */
export interface FaceChange {
  /** In place of its own. Equal parameters must stand for matching points, as in a moved, turned or scaled copy. */
  surface?: NurbsSurface;
  /** The face lies this far in front of the surface. */
  offset?: number;
  /** The face goes, and its neighbours close the gap. */
  removed?: boolean;
  /** It is a cone that goes as a chamfer does: its straight edges shrink to points, and not its round ones. */
  isChamfer?: boolean;
}

export interface Tolerances {
  /** No new face strays from its definition, and no new edge gapes, by more than this. */
  tolerance: number;
  /** Places this close are one. */
  resolution: number;
  /** A point may miss a face by this much: a part of the tolerance, and the widest gap in the old shell. */
  miss: number;
  /** How far an edge may have to carry on past its end. */
  reach: number;
}

/** A point of an edge before the offsets, with its unit tangent. The new edge is sought in the plane across it. */
export interface GuidePoint {
  point: Vec3;
  tangent: Vec3;
}
