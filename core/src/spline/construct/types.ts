import type { NurbsSurface } from '../types';

export interface BuiltSurface {
  surface: NurbsSurface;
  /** The largest distance found from the surface's definition; 0 when it is exact. */
  deviation: number;
}

/** How closely two curves meet: in position, also in tangent, or also in curvature. */
export type Contact = 'G0' | 'G1' | 'G2';

export type CurveEnd = 'start' | 'end';

/** A surface in smooth parts. u runs along the sections or profiles, and v from one to the next. */
export interface BuiltPatches {
  /** A list for each strip, in order of v. A part is missing where the strip has narrowed to a corner. */
  patches: (NurbsSurface | undefined)[][];
  deviation: number;
}
