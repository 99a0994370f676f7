import { Argument, type Command } from 'commander';
import { finishedObjects } from '../../document/construction/extract';
import { requireBuilt } from '../../document/construction/outdated';
import { extractObjects, insertDocument } from '../../document/organise/exchange';
import type { Id, ModelDocument } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import { quote } from '../../errors/quote';
import { withPlace } from '../../errors/with-place';
import { BOOLEAN_OPERATIONS, type BooleanOperation } from '../../solid/operations/boolean';
import { applyStep, rebuild } from '../../steps/evaluate';
import { combine } from '../../steps/planning/combine';
import { addInputFlags, inputArgument } from '../arguments';
import { concerning, loadModel } from '../model-files';
import { anyOutputArgument, concerningPlace, outputToleranceOption, saveResult, type StepFlags } from '../step-output';
import type { Terminal } from '../terminal';

export function addBooleanCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command('boolean')
    .description('unite the closed objects of two files, take B from A, or keep what they have in common')
    .addArgument(new Argument('<OPERATION>', 'what to do').choices(BOOLEAN_OPERATIONS))
    .addArgument(inputArgument('A'))
    .addArgument(inputArgument('B'))
    .addArgument(anyOutputArgument())
    .addOption(outputToleranceOption());
  addInputFlags(command).action(
    async (operation: BooleanOperation, a: string, b: string, output: string, flags: StepFlags) => {
      const { document } = await loadModel(a, flags, terminal);
      const { document: other } = await loadModel(b, { ...flags, units: document.units }, terminal);
      const targets = await concerning(a, () => surfacesIn(document));
      const tools = insertDocument(document, extractObjects(other, await concerning(b, () => surfacesIn(other))));
      const result = await concerningPlace(`${a} and ${b}`, () =>
        run(document, operation, [targets, tools], flags, terminal),
      );
      await saveResult(result, output, flags, terminal);
    },
  );
}

function surfacesIn(document: ModelDocument): Id[] {
  const objects = finishedObjects(document).filter(({ kind }) => kind !== 'curve');
  if (objects.length === 0) throw new ModelError('There is no surface in it, and a boolean needs closed objects.');
  const mesh = objects.find(({ kind }) => kind === 'mesh');
  if (mesh)
    throw new ModelError(
      `${quote(mesh.name)} is a mesh, and this needs surfaces. Turn it into a cage first (--scheme catmull-clark).`,
    );
  const ids = objects.map(({ id }) => id);
  requireBuilt(document, ids);
  return ids;
}

/** Only the results and what they are made from. */
async function run(
  loaded: ModelDocument,
  operation: BooleanOperation,
  [targets, tools]: Id[][],
  { tolerance }: StepFlags,
  { warn, progress }: Terminal,
): Promise<ModelDocument> {
  // B's own steps go stale if A has another tolerance.
  let document = await rebuild(loaded, { progress });
  requireBuilt(document, tools);
  const cages = [...targets, ...tools].map((id) => document.objects[id]).filter(({ kind }) => kind === 'cage');
  let converted = 0;
  const convert = async (id: Id): Promise<void> => {
    const applied = await applyStep(document, 'cageToNurbs', [id], { tolerance }, { progress });
    [document, converted] = [applied.document, Math.max(converted, applied.deviation)];
  };
  if (tolerance !== undefined) for (const { id } of cages) await convert(id);
  const { ids, deviation, warnings, ...combined } = await combine(document, operation, targets, tools, progress);
  document = combined.document;
  for (const id of ids) if (document.objects[id].kind === 'cage') await convert(id);
  const within = +Math.max(deviation, converted).toPrecision(2);
  for (const cage of cages)
    warn(`The cage ${quote(cage.name)} became NURBS faces, within ${within} of its limit surface.`);
  for (const warning of warnings) warn(withPlace(warning));
  const { objects, groups } = extractObjects(document, ids);
  return { ...document, objects, groups, pictures: {} };
}
