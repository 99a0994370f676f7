import type { Vec3 } from '../../math/vec3';
import type { BrepSurface } from '../brep/types';

/** A NURBS surface as a CAD kernel should see it. */
export interface RecognisedSurface {
  surface: BrepSurface;
  /** From the NURBS surface's (u, v, 0) to this surface's. Absent where they are the same. */
  map?: (parameters: Vec3) => Vec3;
  /** The map mirrors, so the two surfaces face opposite ways. */
  flips: boolean;
}

/** Analytic shapes are recognised to this share of their size. */
export const RECOGNITION = 1e-7;
