import type { Command } from 'commander';
import { finishedObjects } from '../../document/construction/extract';
import { fileTypeOf } from '../../document/file-types';
import type { Geometry, Id, ModelDocument, ObjectOf } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import { quote } from '../../formats/report';
import type { Written } from '../../formats/types';
import { writeMeshes, writeModel } from '../../formats/write-model';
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
import { forOutput, reshaped } from '../step-output';
import type { Terminal } from '../terminal';
import { timeGeometry } from '../timing';

interface Flags extends InputFlags, OutputFlags {
  levels: number;
  limit?: boolean;
  timing?: number;
}

type Refined = [ObjectOf<'cage'>, RefinedPolygons][];

function refineAll(document: ModelDocument, { levels, limit }: Flags, terminal?: Terminal): Refined {
  const cages = finishedObjects(document).filter((object) => object.kind === 'cage');
  if (cages.length === 0) throw new ModelError('It has no polygons to subdivide.');
  return cages.map((cage, index) => {
    terminal?.progress(index / cages.length, 'Subdividing');
    return [cage, naming(cage, () => refineCage(cage, levels, { limit }))];
  });
}

function write(source: ModelDocument, refined: Refined, output: string, terminal: Terminal): Promise<Written> {
  const type = fileTypeOf(output);
  const shapes = new Map<Id, Geometry>();
  for (const [{ id }, polygons] of refined) {
    // The OBJ writer takes typed arrays as they are, and tens of millions of faces would not fit the heap.
    const lists = type === 'obj' ? (polygons as unknown as Polygons) : plainPolygons(polygons);
    shapes.set(id, { kind: 'mesh', ...lists });
  }
  const document = reshaped(source, shapes, terminal);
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
    const document = forOutput((await loadModel(input, { ...flags, polygons: 'cage' }, terminal)).document, output);
    const refined = await concerning(input, () => refineAll(document, flags, terminal));
    for (const [{ name }, { warnings }] of refined)
      for (const warning of warnings) terminal.warn(`${quote(name)}: ${warning}`);
    await saveWritten(output, await concerning(output, () => write(document, refined, output, terminal)));
    if (flags.timing) terminal.say(timeGeometry(document, flags.timing, (copy) => refineAll(copy, flags)));
  });
}
