import type { Continuity, NurbsCurve, NurbsSurface } from '../spline/types';

/** Curves of points (u, v, 0), each used over its whole domain, head to tail. Either winding is allowed. */
export interface TrimLoop {
  hole: boolean;
  curves: NurbsCurve[];
}

export interface Trims {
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

/** Which edges meet is not stored: it follows from the geometry and the join tolerance. */
export interface Face extends Trims {
  surface: NurbsSurface;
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
