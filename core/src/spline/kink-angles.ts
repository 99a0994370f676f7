/** A tangent or a normal that jumps by more than this many radians, about 0.3 degrees, makes a kink. */
export const KINK_ANGLE = 0.005;

/**
 * The same for a trim curve, about 1 degree. It is measured in (u, v), which distorts angles, and files fit their
 * trims in pieces whose tangents agree only roughly.
 */
export const TRIM_KINK_ANGLE = 4 * KINK_ANGLE;

/** A polyline that stands for a smooth curve kinks at every point. Only a turn above this, about 11 degrees, is a corner. */
export const POLYLINE_CORNER_ANGLE = 40 * KINK_ANGLE;

/** Faces or edges that meet at less than this, about 6 degrees, count as smooth to a fillet. */
export const CORNER_ANGLE = 20 * KINK_ANGLE;
