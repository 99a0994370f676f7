import type { Vec3 } from '../../math/vec3';
import type { NurbsCurve } from '../../spline/types';

/** Something that a reference may mean, as far as telling it from the others needs. */
export interface Candidate {
  /** Spread over its outline. */
  points(): Vec3[];
  closestTo(point: Vec3): Vec3;
}

/** What lies on one side of an edge, at one place. */
export interface SideSources {
  /** Those that a new reference records. */
  own: string[];
  /** Also those of the faces that it was cut from. */
  all: string[];
}

/** An edge between two vertices, of a shell or of a cage. */
export interface EdgeElement extends Candidate {
  kind: 'open' | 'sharp' | 'smooth';
  /** On its left and, unless it is open, on its right. */
  faces: number[];
  /** As the window numbers it: once for each face of a shell. */
  numbers: [number, number][];
  /** Left and right, at places along it. Beside an open edge lies the border of the surface, or just `open`. */
  sources(): [SideSources, SideSources][];
  /** One inside each stretch between kinks. */
  innerPoints(): Vec3[];
  curve(): NurbsCurve;
}

/** A face, numbered as the window does. */
export interface FaceElement extends Candidate {
  sources(): SideSources;
}

/** Shells and cages in the one form that references need. */
export interface Elements {
  faces: FaceElement[];
  edges: EdgeElement[];
  /** The end that carries on smoothly from an end. Edge e starts at end 2e and finishes at end 2e + 1. */
  continuations: Map<number, number>;
  /** A cage's edges cannot slide over its faces, and all that was cut from one of its faces is still that face. */
  isCage: boolean;
  nearestFace(point: Vec3): number;
}
