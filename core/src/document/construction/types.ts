import type { Affine } from '../../math/affine';
import type { Vec3 } from '../../math/vec3';
import type { FaceId } from '../../shell/types';

/** An object's id. */
type Id = string;

export type OptionValue = number | string | boolean | number[];
export type OptionValues = Record<string, OptionValue>;

/** Which of several that fit a reference was picked. */
export interface Rank {
  count: number;
  /** Counted by how far each extends in the direction. */
  index: number;
  direction: Vec3;
  /** From the reference's point to the nearest of the others. */
  clearance: number;
}

/** A face or an edge of one of a step's inputs, named so that it is found again after that input has changed. */
export interface Reference {
  /** The input's place among the step's. */
  input: number;
  /** An edge is a whole tangent-continuous chain. A part is one of those into which the step divides the input. */
  kind: 'face' | 'edge' | 'part';
  /**
   * For an edge, the sources on its left and on its right. For a face, its sources, then those of its smooth neighbours.
   * For a part, its sources, then the side of each cutter that it lies on.
   */
  faces: FaceId[][];
  /** For an edge that can slide over the faces: some sources from the smooth regions on its left and on its right. */
  regions?: FaceId[][];
  /** Where it was picked. */
  point: Vec3;
  /** Among those with much the same sources, if there were several. */
  rank?: Rank;
  /** Among those with any of its sources or in the same regions, if there were several. */
  looseRank?: Rank;
}

/** One use of a step. All the results that it gives hold the same. */
export interface StepCall {
  /** The step's name in the registry. */
  tool: string;
  inputs: Id[];
  options: OptionValues;
  references?: Reference[];
  /** One for each input. They keep apart the ids of faces from different inputs, and outlast copying. */
  labels?: string[];
  /** Switched off: it hands on its first input, or gives nothing if it does not modify one. */
  off?: boolean;
}

export interface StepFailure {
  /** Of what it failed on. It is not tried again until that changes. */
  hash: string;
  message: string;
  places: Vec3[];
}

/** How an object was made, so that it can follow its inputs. The object's own geometry is its last good one. */
export interface Construction extends StepCall {
  /** The same for all results of one call. It is drawn from the document's ids. */
  key?: Id;
  /** Which of the call's parts this is, and all that it last gave, as `packKeys` lists them. One of those that has no object was deleted. */
  part?: string;
  parts?: string[];
  /** What was done to this result alone, after the step. */
  placement?: Affine;
  flipped?: boolean;
  /** The faces that were given a material. The others have that of the face that they were made from. */
  painted?: FaceId[];
  /** The hash of what the geometry was built from. */
  built?: string;
  /** How far the geometry may be from the step's definition, where it is not exact. */
  deviation?: number;
  /** The step gives nothing for now, because it or one before it is off. */
  empty?: boolean;
  error?: StepFailure;
}
