import type { Plane } from '../../math/plane';
import type { Vec3 } from '../../math/vec3';
import type { Face } from '../../shell/types';
import type { NurbsCurve, NurbsSurface } from '../../spline/types';

// A boundary representation as CAD kernels hold it: analytic geometry, and edges and vertices that are
// shared by identity. Parameters follow Open CASCADE's conventions. A frame may be left-handed.

export type Range = [from: number, to: number];

/**
 * Curves in a surface's parameters are these too, with z = 0. With a period, a spline lists one turn of
 * its points, and both they and its knots go on without end.
 */
export type BrepCurve =
  | { type: 'line'; origin: Vec3; direction: Vec3 }
  | { type: 'ellipse' | 'hyperbola'; frame: Plane; major: number; minor: number }
  | { type: 'parabola'; frame: Plane; focal: number }
  | { type: 'spline'; spline: NurbsCurve; period?: number }
  | { type: 'offset'; basis: BrepCurve; distance: number; direction: Vec3 };

/** Where a surface turns about its frame's normal, u is the angle from the x axis. */
export type AnalyticSurface =
  | { type: 'plane'; frame: Plane }
  | { type: 'cylinder' | 'sphere'; frame: Plane; radius: number }
  | { type: 'cone'; frame: Plane; radius: number; halfAngle: number }
  | { type: 'torus'; frame: Plane; radius: number; tubeRadius: number };

export type BrepSurface =
  | AnalyticSurface
  | { type: 'extrusion'; profile: BrepCurve; direction: Vec3 }
  | { type: 'revolution'; profile: BrepCurve; origin: Vec3; direction: Vec3 }
  | { type: 'spline'; spline: NurbsSurface; periodU?: number; periodV?: number }
  | { type: 'offset'; basis: BrepSurface; distance: number };

export interface BrepVertex {
  point: Vec3;
  tolerance: number;
}

export interface BrepEdge {
  start: BrepVertex;
  end: BrepVertex;
  /** Absent where the edge is a pole. */
  curve?: BrepCurve;
  range: Range;
  /** How far the faces on this edge may be from its curve. */
  tolerance: number;
}

/** An edge as one face uses it. Seen in the surface's parameters, the face lies on its left. */
export interface BrepCoedge {
  edge: BrepEdge;
  reversed: boolean;
  /** Runs the way of the edge, in step with its curve. A plane may do without. */
  trim?: { curve: BrepCurve; range: Range };
}

export interface BrepFace extends Pick<Face, 'id' | 'material'> {
  surface: BrepSurface;
  wires: BrepCoedge[][];
  /** The front side is opposite to ∂u × ∂v. */
  reversed: boolean;
}

export type BrepShape =
  | { type: 'compound'; children: BrepShape[] }
  | { type: 'solid'; shells: BrepFace[][] }
  | { type: 'shell'; faces: BrepFace[] }
  | { type: 'wire'; edges: BrepEdge[] };
