import type { StepRequest } from '../document/construction/call';
import { expandCopies, type CompactOutcome } from '../document/construction/copy-parts';
import { checkOption, optionsWithDefaults, takesKind } from '../document/construction/description';
import type { StepOutcome } from '../document/construction/results';
import { geometryOf } from '../document/object-state';
import type { SceneObject } from '../document/types';
import { completeGeometry } from '../document/with-topology';
import { ModelError, SizeError } from '../errors/model-error';
import type { Progress } from '../solid/body';
import { checkParts } from './check-parts';
import { fittingSize } from './fitting-size';
import { findStep } from './registry';
import type { Built, Step, StepContext } from './step';

/** The one way in which a step is run, for the window, the command line and the library. */
export async function runStep(request: StepRequest, progress?: Progress): Promise<StepOutcome> {
  return expandCopies(await runStepCompactly(request, progress), request.inputs);
}

/** What a step's `build` is given, once the inputs and options have been checked. */
export function contextOf({ call, inputs, tolerance, fonts }: StepRequest, progress: Progress = () => {}): StepContext {
  const step = findStep(call.tool);
  checkInputs(step, inputs);
  const options = optionsWithDefaults(step, call.options);
  // A stored value of the wrong kind must not pass as the default.
  for (const [key, option] of Object.entries(step.options)) checkOption(option, call.options[key] ?? options[key]);
  return {
    inputs: inputs.map((object, slot) => ({
      geometry: geometryOf(object),
      name: object.name,
      label: call.labels?.at(slot) ?? String(slot + 1),
    })),
    options: options as StepContext['options'],
    references: call.references ?? [],
    tolerance,
    fonts,
    progress,
  };
}

/** For an outcome that is sent to the window. */
export async function runStepCompactly(request: StepRequest, progress?: Progress): Promise<CompactOutcome> {
  const step = findStep(request.call.tool);
  const context = contextOf(request, progress);
  try {
    return await buildChecked(step, context);
  } catch (error) {
    const key = step.sizeOption?.();
    if (!(error instanceof SizeError) || !key) throw error;
    throw new ModelError(`${error.message} ${await adviseSize(step, context, key)}`, error.places);
  }
}

async function buildChecked(step: Step, context: StepContext): Promise<CompactOutcome> {
  for (let built = await step.build(context); ;) {
    const outcome = outcomeOf(step, built);
    try {
      return { ...outcome, warnings: [...outcome.warnings, ...checkParts(step, context, outcome.parts)] };
    } catch (error) {
      if (!(error instanceof ModelError) || !built.otherwise) throw error;
      built = await built.otherwise(error);
    }
  }
}

async function adviseSize(step: Step, context: StepContext, key: string): Promise<string> {
  const name = step.options[key].label.toLowerCase();
  const size = await fittingSize(Number(context.options[key]), async (tried) => {
    context.progress(0.9, `Looking for a ${name} that fits`);
    try {
      await buildChecked(step, { ...context, options: { ...context.options, [key]: tried }, progress: () => {} });
      return true;
    } catch (error) {
      if (error instanceof ModelError) return false;
      throw error;
    }
  });
  if (size) return `A ${name} of ${size} fits.`;
  const corners = step.picks === 'edges' ? ' Take all the edges that meet at a corner together, or fewer edges.' : '';
  return `A much smaller ${name} fails too.${corners}`;
}

/** Without the validity check, for a shape that is shown during a drag and never stored. */
export async function runStepProvisionally(request: StepRequest): Promise<StepOutcome> {
  const step = findStep(request.call.tool);
  const built = await step.build({ ...contextOf(request), provisional: true });
  return expandCopies(outcomeOf(step, built), request.inputs);
}

function outcomeOf(step: Step, { otherwise, ...built }: Built): CompactOutcome {
  if (built.parts.length === 0 && !built.copies) throw new ModelError(`${step.title} gives nothing here.`);
  const parts = built.parts.map((part, index) => {
    const keyed = 'key' in part ? part : { key: String(index + 1), geometry: part };
    return { ...keyed, geometry: completeGeometry(keyed.geometry) };
  });
  return { ...built, parts, deviation: built.deviation ?? 0, warnings: built.warnings ?? [] };
}

const NOUNS = { curves: 'curve', surfaces: 'surface', curvesAndSurfaces: 'object', objects: 'object' };

function checkInputs(step: Step, inputs: SceneObject[]): void {
  const { takes, min, max = Infinity } = step.inputs;
  const wrong = inputs.find(({ kind }) => !takesKind(step, kind));
  if (wrong?.kind === 'mesh') throw new ModelError(`“${wrong.name}” is a mesh. Turn it into a cage first.`);
  if (wrong) throw new ModelError(`“${wrong.name}” is a ${wrong.kind}, and ${step.title} needs ${NOUNS[takes]}s.`);
  const counted = (count: number): string => `${count} ${NOUNS[takes]}${count === 1 ? '' : 's'}`;
  if (inputs.length < min) throw new ModelError(`${step.title} needs at least ${counted(min)}.`);
  if (max === 0 && inputs.length > 0) throw new ModelError(`${step.title} takes no objects.`);
  if (inputs.length > max) throw new ModelError(`${step.title} takes at most ${counted(max)}.`);
}
