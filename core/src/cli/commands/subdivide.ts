import type { Command } from 'commander';
import { replaceGeometry } from '../../document/create';
import { fileTypeOf } from '../../document/file-types';
import type { ModelDocument, ObjectOf } from '../../document/types';
import { quote } from '../../formats/report';
import type { Written } from '../../formats/types';
import { writeMeshes, writeModel } from '../../formats/write-model';
import { ModelError } from '../../errors/model-error';
import { DEFAULT_ANGLE, defaultTolerance, meshDocument, naming } from '../../service/mesh-document';
import { plainPolygons } from '../../subdivision/refine/apply-level';
import { refineCage, type RefinedPolygons } from '../../subdivision/refine/refine-cage';
import type { Polygons } from '../../subdivision/types';
import {
  addInputFlags,
  addOutputFlags,
  inputArgument,
  outputArgument,
  timingOption,
  wholeNumber,
  type InputFlags,
  type OutputFlags,
} from '../arguments';
import { concerning, loadModel, saveWritten } from '../model-files';
import type { Terminal } from '../terminal';
import { timeGeometry } from '../timing';

interface Flags extends InputFlags, OutputFlags {
  levels: number;
  limit?: boolean;
  timing?: number;
}

type Refined = [ObjectOf<'cage'>, RefinedPolygons][];

function refineAll(document: ModelDocument, { levels, limit }: Flags, terminal?: Terminal): Refined {
  const cages = Object.values(document.objects).filter((object) => object.kind === 'cage');
  if (cages.length === 0) throw new ModelError('It has no polygons to subdivide.');
  return cages.map((cage, index) => {
    terminal?.progress(index / cages.length, 'Subdividing');
    return [cage, naming(cage, () => refineCage(cage, levels, { limit }))];
  });
}

function write(source: ModelDocument, refined: Refined, output: string, terminal: Terminal): Promise<Written> {
  const type = fileTypeOf(output);
  const document = { ...source, objects: { ...source.objects } };
  for (const [{ id }, polygons] of refined) {
    // The OBJ writer takes typed arrays as they are, and tens of millions of faces would not fit the heap.
    const lists = type === 'obj' ? (polygons as unknown as Polygons) : plainPolygons(polygons);
    replaceGeometry(document, id, { kind: 'mesh', ...lists });
  }
  if (type === 'obj' || type === 'batten') return writeModel(document, output, terminal);
  const options = { tolerance: defaultTolerance(document), angle: DEFAULT_ANGLE };
  return writeMeshes(meshDocument(document, options, terminal), output, terminal);
}

export function addSubdivideCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command('subdivide')
    .description('refine polygons as a cage; OBJ and projects keep the faces untriangulated')
    .addArgument(inputArgument())
    .addArgument(outputArgument('mesh', 'batten'))
    .requiredOption('--levels <N>', 'how many times to subdivide', wholeNumber(0))
    .option('--limit', 'move the refined points onto the limit surface')
    .addOption(timingOption());
  addOutputFlags(addInputFlags(command)).action(async (input: string, output: string, flags: Flags) => {
    const { document } = await loadModel(input, { ...flags, polygons: 'cage' }, terminal);
    const refined = await concerning(input, () => refineAll(document, flags, terminal));
    for (const [{ name }, { warnings }] of refined)
      for (const warning of warnings) terminal.warn(`${quote(name)}: ${warning}`);
    await saveWritten(output, await concerning(output, () => write(document, refined, output, terminal)));
    if (flags.timing) terminal.say(timeGeometry(document, flags.timing, (copy) => refineAll(copy, flags)));
  });
}
