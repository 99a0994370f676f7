import type { FaultKind } from '../check/types';
import type { CompactOutcome } from '../document/construction/copy-parts';
import type { StepDescription, StepOptions, ValuesOf } from '../document/construction/description';
import type { StepOutcome } from '../document/construction/results';
import type { Reference } from '../document/construction/types';
import type { Geometry, ModelDocument } from '../document/types';
import type { ModelError } from '../errors/model-error';
import type { Progress } from '../solid/body';
import type { PreviewContext, Previewed } from './preview/types';
import type { Piece } from './references/parts';

export interface StepInput {
  geometry: Geometry;
  /** For messages. */
  name: string;
  /** Keeps the ids of its faces apart from those of the other inputs. */
  label: string;
}

/** All that a step may depend on. Its inputs are of the kinds and number that it takes, and its options are checked. */
export interface StepContext<Options extends StepOptions = StepOptions> {
  inputs: StepInput[];
  options: ValuesOf<Options>;
  references: Reference[];
  /** The document's. */
  tolerance: number;
  fonts?: ModelDocument['fonts'];
  progress: Progress;
  /** The result is shown during a drag and never stored, so it may be rough. */
  provisional?: boolean;
}

/** Parts without keys are numbered from 1, so their order must not change from one run to the next. */
export interface Built extends Partial<Omit<CompactOutcome, 'parts'>> {
  parts: (Geometry | StepOutcome['parts'][number])[];
  /** Another way to build them, for when these fail the validity check. It is told why. */
  otherwise?: (refusal: ModelError) => Promise<Built>;
}

/** A pure function from geometry and options to geometry. It throws a `ModelError` if there is no right result. */
export interface Step<Options extends StepOptions = StepOptions> extends StepDescription<Options> {
  build(context: StepContext<Options>): Built | Promise<Built>;
  /** Whether the results must be closed. Every result is checked for all other faults. */
  givesSolids?(context: StepContext<Options>): boolean;
  /** Faults that are the user's to choose, so that the result is warned of and not refused. */
  onlyWarnsOf?(kind: FaultKind): boolean;
  /** The option to lower when the result does not fit. The refusal then says what value of it does. */
  sizeOption?(): string;
  /** For a step that picks `parts`: those that there are to pick from. */
  divide?(context: StepContext<Options>): Promise<Piece[]>;
  /** For a slow step without Open CASCADE: whether on these inputs it is quick enough to run in full instead. */
  previewsExactly?(inputs: readonly Geometry[]): boolean;
  /** Roughly the same on coarse meshes, fast enough for every frame of a drag. */
  preview?(context: PreviewContext<Options>): Previewed | Promise<Previewed>;
}

export const defineStep = <Options extends StepOptions>(step: Step<Options>): Step<Options> => step;
