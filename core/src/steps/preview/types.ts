import type { StepOptions, ValuesOf } from '../../document/construction/description';
import type { Reference } from '../../document/construction/types';
import type { Geometry } from '../../document/types';
import type { MeshBooleans } from './mesh-booleans';
import type { PreviewMesh } from './preview-mesh';

export interface PreviewInput {
  mesh: PreviewMesh;
  /** What the mesh and its faces' numbers stand for, unless it comes from an earlier preview. */
  geometry?: Geometry;
  label: string;
}

export interface PreviewContext<Options extends StepOptions = StepOptions> {
  inputs: PreviewInput[];
  options: ValuesOf<Options>;
  references: Reference[];
  booleans: MeshBooleans;
}

/** `role` is the key of the step's part, up to any `~`. Parts in one role are told apart by their last shapes. */
export interface PreviewPart {
  role: string;
  mesh: PreviewMesh;
}

/** A bare mesh is for parts that are all the same to the step. */
export type Previewed = PreviewMesh | PreviewPart[];
