import type { Vec3 } from '../math/vec3';
import type { NurbsCurve } from '../spline/types';

/** From a surface's parameters to the plane z = 0, as seen from where ∂u × ∂v points. */
export type FlatMap = (u: number, v: number) => Vec3;

export interface StrainSample {
  /** On the face. */
  point: Vec3;
  flat: Vec3;
  /** Of the direction that changes most. Positive where the sheet must stretch to take the face's shape. */
  strain: number;
}

/** One face, laid in the plane z = 0 with its front up. */
export interface FlatFace {
  /** Closed curves: outer borders and holes. */
  outline: NurbsCurve[];
  marks: NurbsCurve[];
  /** Whether the face is developable, so that every length is kept. */
  exact: boolean;
  /** The most that the sheet must stretch and shrink to take the face's shape, as fractions of a length. */
  stretch: number;
  shrink: number;
  /** Lines of samples across the face. An exact one has none. */
  strainMap: StrainSample[][];
}
