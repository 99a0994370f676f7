import type { Vec3 } from '../math/vec3';
import type { BezierSet, FaceId, Shell } from '../shell/types';
import type { CurveDefinition } from '../spline/types';
import type { Cage, Polygons } from '../subdivision/types';

export const FAULT_KINDS = [
  'openEdges',
  'nonManifoldEdge',
  'flippedFaces',
  'crossingTrims',
  'noArea',
  'noLength',
  'noVolume',
  'insideOut',
  'gap',
  'selfIntersection',
] as const;

export type FaultKind = (typeof FAULT_KINDS)[number];

export type RepairKind = 'flip' | 'join' | 'cap' | 'removeFace' | 'mendTrims' | 'closeGap';

export interface Fault {
  kind: FaultKind;
  /** A plain sentence. Lengths in it are in the model's units. */
  message: string;
  /** A point on the model. */
  place: Vec3;
  /** The ids of the faces concerned. Those of a mesh are named by their index. */
  faces: FaceId[];
  /** Polylines along the edges concerned, or along an intersection. */
  lines: Vec3[][];
  /** The width of a gap. */
  size?: number;
  /** Only where one applies. */
  repair?: RepairKind;
  /** Tells the repair which edges to work on. It holds only for the geometry that was checked. */
  edges?: number[];
}

export interface CheckOptions {
  /** The document's. Wider gaps are faults, and so are deeper crossings. */
  tolerance: number;
  /** What to look for; by default everything. */
  kinds?: readonly FaultKind[];
  /** The most faults to list of each kind; by default 20. */
  maxPerKind?: number;
  /** Called now and then, with a fraction from 0 to 1. */
  progress?: (fraction: number) => void;
}

export interface CheckResult {
  valid: boolean;
  /** In the order of `FAULT_KINDS`. */
  faults: Fault[];
  /** How many more were found than are listed. */
  omitted: number;
}

/** What the check reads of a document's geometry. */
export type CheckedGeometry =
  | { kind: 'curve'; curve: CurveDefinition }
  | ({ kind: 'nurbs' } & Shell)
  | ({ kind: 'bezierSet' } & BezierSet & Omit<Shell, 'faces'>)
  | ({ kind: 'cage' } & Cage)
  | ({ kind: 'mesh' } & Polygons);
