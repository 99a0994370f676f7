import type { Command } from 'commander';
import { finishedObjects } from '../../document/construction/extract';
import { requireBuilt } from '../../document/construction/outdated';
import type { OptionValues } from '../../document/construction/types';
import { detached } from '../../document/detached';
import { mapFaceMaterials } from '../../document/face-materials';
import { fileTypeOf } from '../../document/file-types';
import { matchMaterial } from '../../document/organise/exchange';
import type { ModelDocument, SceneObject } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import { listNames, quote } from '../../errors/quote';
import { cageObject } from '../../formats/cage-object';
import { setStepOptions, stepsOf, withoutFailures } from '../../steps/editing/live-steps';
import { findSource, replaceSource } from '../../steps/editing/sources';
import { rebuild } from '../../steps/evaluate';
import { linesAsCurves } from '../../steps/planning/lines-as-curves';
import type { StepName } from '../../steps/registry';
import { addInputFlags, inputArgument } from '../arguments';
import { concerning, loadAsSaved, loadModel } from '../model-files';
import { assignment, parseOption, readCall, repeated, stepNamed, type Assignment } from '../step-arguments';
import { anyOutputArgument, concerningPlace, outputToleranceOption, saveResult, type StepFlags } from '../step-output';
import type { Terminal } from '../terminal';

interface Flags extends StepFlags {
  replace?: Assignment[];
  set?: Assignment[];
}

interface OptionChange {
  step: StepName;
  /** Which use of the step, counted from 1. */
  number?: number;
  options: OptionValues;
}

function changeOf([target, text]: Assignment): OptionChange {
  const [, name, number, key] = /^([^.#]+)(?:#([1-9]\d*))?\.(.+)$/.exec(target) ?? [];
  if (name === undefined)
    throw new ModelError(`${quote(target)} must be written as STEP.OPTION, as in fillet.radius or fillet#2.radius.`);
  const step = stepNamed(name);
  return { step, number: number ? Number(number) : undefined, options: { [key]: parseOption(step, key, text) } };
}

function withChange(
  document: ModelDocument,
  { step, number, options }: OptionChange,
  terminal: Terminal,
): ModelDocument {
  const { length } = stepsOf(document).filter((each) => each.step === step);
  if (number === undefined && length > 1)
    terminal.warn(`Of ${length} ${step} steps, the first is changed. ${step}#2 is the second.`);
  return setStepOptions(document, step, options, number);
}

/** The file's only object, or else the one with the source's name. */
function replacementIn(file: ModelDocument, name: string): SceneObject {
  const objects = finishedObjects(file);
  const fitting = objects.length === 1 ? objects : objects.filter((object) => object.name === name);
  if (fitting.length !== 1) {
    const held = objects.length > 0 ? listNames(objects) : 'none';
    throw new ModelError(`It must hold one object, or one named ${quote(name)}, and it holds ${held}.`);
  }
  requireBuilt(file, [fitting[0].id]);
  return fitting[0];
}

async function withReplacement(
  model: ModelDocument,
  source: SceneObject,
  path: string,
  flags: Flags,
  terminal: Terminal,
): Promise<ModelDocument> {
  const document = detached(model);
  const { document: file } = await loadModel(path, { ...flags, targetUnits: document.units }, terminal);
  const found = await concerning(path, () =>
    replacementIn(source.kind === 'curve' ? linesAsCurves(file) : file, source.name),
  );
  if (found.kind === 'mesh' && source.kind === 'cage' && found.faceSizes.length > 0) {
    if (source.creases.length + source.sharpVertices.length > 0)
      terminal.warn(`${path}: It has no subdivision tags, so ${quote(source.name)} loses its creases.`);
    return replaceSource(
      document,
      source.name,
      cageObject(found, { boundary: source.boundary, scheme: source.scheme }, {}),
    );
  }
  const painted = mapFaceMaterials(
    { ...found, material: source.material },
    (id) => id && matchMaterial(document, file.materials[id]),
  );
  return replaceSource(document, source.name, painted);
}

export function addRebuildCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command('rebuild')
    .description('change the sources or the steps of a project, and evaluate what depends on them')
    .addArgument(inputArgument())
    .addArgument(anyOutputArgument())
    .option('--replace <NAME=FILE>', "give a source object the file's geometry", repeated(assignment('NAME=FILE')))
    .option(
      '--set <STEP.OPTION=VALUE>',
      'change an option: fillet.radius=2, or fillet#2.radius=2 for the second fillet',
      repeated(assignment('STEP.OPTION=VALUE')),
    )
    .addOption(outputToleranceOption());
  addInputFlags(command).action(async (input: string, output: string, flags: Flags) => {
    const { replace = [], set = [] } = flags;
    const changes = readCall(command, () => set.map(changeOf));
    // The flags describe the files that come in, and must not turn or rescale the project that they go into.
    const ownFlags = replace.length > 0 && fileTypeOf(input) === 'batten' ? {} : flags;
    let { document } = await loadAsSaved(input, ownFlags, terminal);
    for (const change of changes) document = await concerning(input, () => withChange(document, change, terminal));
    for (const [name, path] of replace) {
      const source = await concerning(input, () => findSource(document, name));
      document = await withReplacement(document, source, path, flags, terminal);
    }
    const warnings: string[] = [];
    const result = await rebuild(withoutFailures(document), {
      warn: (text) => warnings.push(text),
      progress: terminal.progress,
    });
    await concerningPlace(input, () => requireBuilt(result));
    warnings.forEach(terminal.warn);
    await saveResult(result, output, flags, terminal);
  });
}
