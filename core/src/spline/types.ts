/**
 * With n points there are n + degree + 1 knots, and the domain is [knots[degree], knots[n]].
 * A periodic curve has unclamped knots and repeats its first `degree` points at the end.
 */
export interface NurbsCurve {
  degree: number;
  knots: number[];
  /** Packed xyz, not multiplied by the weights. */
  points: number[];
  /** One per point; absent when all are 1. */
  weights?: number[];
}

/** Points run u fastest. Each direction follows the rules of `NurbsCurve`. */
export interface NurbsSurface {
  degreeU: number;
  degreeV: number;
  knotsU: number[];
  knotsV: number[];
  points: number[];
  weights?: number[];
}

export type Direction = 'u' | 'v';
export type Continuity = 'C0' | 'G1' | 'C1' | 'C2';

export interface NurbsCurveDefinition extends NurbsCurve {
  form: 'nurbs';
}

export interface HermiteCurve {
  form: 'hermite';
  points: number[];
  /** One packed derivative per point, for a unit of parameter per segment. */
  tangents: number[];
  closed: boolean;
}

export interface CatmullRomCurve {
  form: 'catmullRom';
  points: number[];
  closed: boolean;
  spacing: 'uniform' | 'centripetal';
}

/** Every `degree`-th point is a joint. A closed curve does not repeat its first point. */
export interface BezierCurve {
  form: 'bezier';
  degree: number;
  points: number[];
  closed: boolean;
  /** What holds at each joint while handles move; the ends of an open curve are C0. */
  joints: Continuity[];
}

/** Four-point rules whose weights depend on where the points lie. */
export type GeometricRule = 'centripetal' | 'chordal' | 'circle';

export interface SubdivisionCurve {
  form: 'subdivision';
  points: number[];
  closed: boolean;
  /** A whole number, or 1.5, which refines by three and keeps every second point. */
  arity: number;
  /** Already divided, so that it sums to the arity, or to 3 for arity 1.5. */
  mask: number[];
  /** Takes the place of the mask. */
  geometric?: GeometricRule;
}

/** A curve as it was drawn. */
export type CurveDefinition = NurbsCurveDefinition | HermiteCurve | CatmullRomCurve | BezierCurve | SubdivisionCurve;
