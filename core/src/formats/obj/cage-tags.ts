import type { BoundaryRule, Cage, Scheme, UvRule } from '../../subdivision/types';

export type CageSettings = Partial<
  Pick<Cage, 'scheme' | 'boundary' | 'creaseMethod' | 'uvRule' | 'smoothTriangles' | 'midpointWeights'>
>;

/** In the order of the values of `t interpolateboundary`. */
export const BOUNDARY_RULES: BoundaryRule[] = ['none', 'edgesAndCorners', 'edges'];

/** In the order of the values of `t facevaryinginterpolateboundary`. */
export const UV_RULES: UvRule[] = ['none', 'cornersOnly', 'cornersPlus1', 'cornersPlus2', 'boundaries', 'all'];

export const SCHEMES: Scheme[] = ['catmull-clark', 'loop', 'doo-sabin', 'butterfly'];
