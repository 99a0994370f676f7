import type { Command } from 'commander';
import { finishedObjects } from '../../document/construction/extract';
import { requireBuilt } from '../../document/construction/outdated';
import type { ModelDocument, SceneObject } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import { listNames, quote } from '../../errors/quote';
import { withPlace } from '../../errors/with-place';
import type { Vec3 } from '../../math/vec3';
import { applyToObjects, slotsFor, type Application } from '../../steps/planning/apply-to-objects';
import { linesAsCurves } from '../../steps/planning/lines-as-curves';
import { takesPoints } from '../../steps/planning/slots';
import { findStep } from '../../steps/registry';
import { addInputFlags, inputArgument } from '../arguments';
import { loadModel } from '../model-files';
import { assignment, parseOption, parsePoint, readCall, repeated, stepNamed, type Assignment } from '../step-arguments';
import { stepHelp } from '../step-help';
import { anyOutputArgument, concerningPlace, outputToleranceOption, saveResult, type StepFlags } from '../step-output';
import type { Terminal } from '../terminal';

interface Flags extends StepFlags {
  on?: string[];
  set?: Assignment[];
  at?: Vec3[];
}

function applicationOf(name: string, { on, set = [], at = [] }: Flags): Application {
  const step = stepNamed(name);
  if (at.length > 0 && !takesPoints(findStep(step)))
    throw new ModelError(`The step ${step} picks nothing, so it takes no --at.`);
  if (on && findStep(step).inputs.max === 0)
    throw new ModelError(`The step ${step} has no inputs, so it takes no --on.`);
  return { step, at, options: Object.fromEntries(set.map(([key, text]) => [key, parseOption(step, key, text)])) };
}

function objectsNamed(document: ModelDocument, name: string): SceneObject[] {
  const finished = finishedObjects(document);
  const named = finished.filter((object) => object.name === name);
  if (named.length > 0) return named;
  const isUsedUp = Object.values(document.objects).some((object) => object.name === name && object.consumed);
  const cause = isUsedUp ? `A step has used up ${quote(name)}.` : `No object is named ${quote(name)}.`;
  throw new ModelError(finished.length > 0 ? `${cause} It has ${listNames(finished)}.` : cause);
}

async function apply(
  document: ModelDocument,
  application: Application,
  flags: Flags,
  terminal: Terminal,
): Promise<ModelDocument> {
  const { step, on } = application;
  const { takes, min, max } = findStep(step).inputs;
  const meshes = takes === 'surfaces' && !on ? finishedObjects(document).filter(({ kind }) => kind === 'mesh') : [];
  const advice = `A mesh has no surfaces for ${step}. Add --scheme catmull-clark to take ${listNames(meshes)} as a cage.`;
  const slots = slotsFor(document, application);
  if (meshes.length > 0 && slots.length < min) throw new ModelError(advice);
  if (meshes.length > 0) terminal.warn(advice);
  const inputs = slots.map(({ object }) => object.id);
  if (max !== 1 && takes !== 'curves' && takes !== 'curvesAndSurfaces' && new Set(inputs).size < inputs.length)
    throw new ModelError(`The step ${step} cannot take one object twice.`);
  requireBuilt(document, inputs);
  const { document: result, warnings, deviation } = await applyToObjects(document, slots, application);
  for (const warning of warnings) terminal.warn(withPlace(warning));
  if (deviation > (flags.tolerance ?? Infinity))
    terminal.warn(
      `The step itself is within ${+deviation.toPrecision(2)} of the true surface, which is more than --tolerance.`,
    );
  return result;
}

export function addApplyCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command('apply')
    .description("run a modeling step on a file's objects; a .batten OUT keeps it live")
    .argument('<STEP>', 'one of the steps below')
    .addArgument(inputArgument())
    .addArgument(anyOutputArgument())
    .option('--on <NAME>', 'an input, in order (default: every object of a kind that the step takes)', repeated(String))
    .option('--set <OPTION=VALUE>', 'an option of the step', repeated(assignment('OPTION=VALUE')))
    .option('--at <X,Y,Z>', 'pick the nearest edge, face or part', repeated(parsePoint))
    .addOption(outputToleranceOption())
    .addHelpText('after', stepHelp);
  addInputFlags(command).action(async (step: string, input: string, output: string, flags: Flags) => {
    const application = readCall(command, () => applicationOf(step, flags));
    const { document: loaded } = await loadModel(input, flags, terminal);
    const { takes } = findStep(step).inputs;
    const result = await concerningPlace(input, () => {
      const document = takes === 'curves' || takes === 'curvesAndSurfaces' ? linesAsCurves(loaded) : loaded;
      const on = flags.on?.flatMap((name) => objectsNamed(document, name));
      return apply(document, { ...application, on, progress: terminal.progress }, flags, terminal);
    });
    await saveResult(result, output, flags, terminal);
  });
}
