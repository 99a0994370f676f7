import { Argument, type Command } from 'commander';
import { addObject } from '../../document/create';
import { mapFaceMaterials } from '../../document/face-materials';
import { matchMaterial } from '../../document/organise/exchange';
import { endingOf, endingsWith } from '../../document/file-types';
import type { ModelDocument, SceneObject } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import { bodyOf } from '../../steps/body-of';
import type { Written } from '../../formats/types';
import { writeMeshes, writeModel, type WriteOptions } from '../../formats/write-model';
import { DEFAULT_ANGLE, defaultTolerance, meshDocument } from '../../service/mesh-document';
import type { Body } from '../../solid/body';
import { BOOLEAN_OPERATIONS, booleanOf, type BooleanOperation } from '../../solid/operations/boolean';
import { addInputFlags, inputArgument, outputArgument, toleranceOption, type InputFlags } from '../arguments';
import { concerning, loadModel, saveWritten } from '../model-files';
import type { Terminal } from '../terminal';

interface Flags extends InputFlags {
  tolerance?: number;
}

export function addBooleanCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command('boolean')
    .description('unite the closed objects of two files, take B from A, or keep what they have in common')
    .addArgument(new Argument('<OPERATION>', 'what to do').choices(BOOLEAN_OPERATIONS))
    .addArgument(inputArgument('A'))
    .addArgument(inputArgument('B'))
    .addArgument(outputArgument('exact', ...endingsWith('mesh').filter((ending) => !isExact(ending))))
    .addOption(toleranceOption('the largest distance from the true surface, for cages and for a mesh in OUT'));
  addInputFlags(command).action(
    async (operation: BooleanOperation, a: string, b: string, output: string, flags: Flags) => {
      const { document } = await loadModel(a, flags, terminal);
      const other = await loadModel(b, { ...flags, units: document.units }, terminal);
      const options = { tolerance: flags.tolerance, warn: terminal.warn };
      const targets = await concerning(a, () => bodiesIn(document, options));
      const tools = await concerning(b, () => bodiesIn(withMaterialsIn(document, other.document), options));
      const bodies = await concerning(`${a} and ${b}`, () =>
        booleanOf(operation, targets, tools, terminal.progress).catch(sayWhere),
      );

      const result: ModelDocument = { ...document, objects: {}, groups: {}, pictures: {} };
      const { name, layer, material } = surfacesIn(document)[0];
      for (const body of bodies) addObject(result, { kind: 'nurbs', ...body }, { name, layer, material });
      await saveWritten(output, await concerning(output, () => write(result, output, flags, terminal)));
    },
  );
}

/** The other document, its faces referring to materials of the first, which gains those that it lacks. */
function withMaterialsIn(document: ModelDocument, other: ModelDocument): ModelDocument {
  const objects = Object.entries(other.objects).map(
    ([key, object]) =>
      [key, mapFaceMaterials(object, (id) => id && matchMaterial(document, other.materials[id]))] as const,
  );
  return { ...other, objects: Object.fromEntries(objects) };
}

const isExact = (ending: string): boolean => endingsWith('exact').includes(ending);

const surfacesIn = ({ objects }: ModelDocument): SceneObject[] =>
  Object.values(objects).filter(({ kind }) => kind !== 'curve');

/** There is no viewport to mark the places in. */
function sayWhere(error: unknown): never {
  if (!(error instanceof ModelError) || error.places.length === 0) throw error;
  throw new ModelError(`${error.message} Look near (${error.places[0].map((x) => +x.toPrecision(6)).join(', ')}).`);
}

function bodiesIn(document: ModelDocument, options: WriteOptions): Body[] {
  const objects = surfacesIn(document);
  if (objects.length === 0) throw new ModelError('There is no surface in it, and a boolean needs closed objects.');
  return objects.map((object) => bodyOf(object, options));
}

/** Exact geometry wherever the format can hold it. */
function write(document: ModelDocument, path: string, flags: Flags, terminal: Terminal): Promise<Written> {
  if (isExact(endingOf(path))) return writeModel(document, path, terminal);
  const options = { tolerance: flags.tolerance ?? defaultTolerance(document), angle: DEFAULT_ANGLE };
  return writeMeshes(meshDocument(document, options, terminal), path, terminal);
}
