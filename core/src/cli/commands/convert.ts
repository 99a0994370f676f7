import { Option, type Command } from 'commander';
import { finishedObjects } from '../../document/construction/extract';
import { asShell, shellGeometry } from '../../document/shell-geometry';
import type { Geometry, Id, ModelDocument } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import { listNames, quote } from '../../formats/report';
import { writeModel } from '../../formats/write-model';
import { naming } from '../../service/mesh-document';
import { cageToShell } from '../../shell/from-cage/cage-to-shell';
import {
  addInputFlags,
  addOutputFlags,
  inputArgument,
  outputArgument,
  toleranceOption,
  type InputFlags,
  type OutputFlags,
} from '../arguments';
import { concerning, loadModel, saveWritten } from '../model-files';
import { forOutput, reshaped } from '../step-output';
import type { Terminal } from '../terminal';

interface Flags extends InputFlags, OutputFlags {
  to?: 'nurbs';
  tolerance?: number;
}

function convertToNurbs(document: ModelDocument, tolerance: number | undefined, terminal: Terminal): ModelDocument {
  const objects = finishedObjects(document);
  const shapes = new Map<Id, Geometry>();
  const meshes = objects.filter(({ kind }) => kind === 'mesh');
  if (meshes.length > 0) {
    const message = `A mesh has no NURBS form. Add --scheme catmull-clark to take ${listNames(meshes)} as a cage.`;
    if (meshes.length === objects.length) throw new ModelError(message);
    terminal.warn(message);
  }
  objects.forEach((object, index) => {
    terminal.progress(index / objects.length, 'Converting');
    if (object.kind === 'bezierSet') {
      shapes.set(object.id, shellGeometry(asShell(object)));
    } else if (object.kind === 'cage') {
      const { faces, topology, deviation, warnings } = naming(object, () => cageToShell(object, tolerance));
      shapes.set(object.id, { kind: 'nurbs', faces, topology });
      for (const warning of warnings) terminal.warn(`${quote(object.name)}: ${warning}`);
      terminal.say(
        `${quote(object.name)}: ${faces.length} faces, with a deviation of ${Number(deviation.toPrecision(2))}.`,
      );
    }
  });
  return reshaped(document, shapes, terminal);
}

export function addConvertCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command('convert')
    .description('write exact geometry in another format')
    .addArgument(inputArgument())
    .addArgument(outputArgument('exact'))
    .addOption(new Option('--to <KIND>', 'convert cages and Bézier sets').choices(['nurbs']))
    .addOption(
      toleranceOption("how far NURBS may be from a cage's surface (default: a ten-thousandth of the diagonal)"),
    );
  addOutputFlags(addInputFlags(command)).action(async (input: string, output: string, flags: Flags) => {
    const loaded = forOutput((await loadModel(input, flags, terminal)).document, output);
    const document = flags.to
      ? await concerning(input, () => convertToNurbs(loaded, flags.tolerance, terminal))
      : loaded;
    const options = { tolerance: flags.tolerance, warn: terminal.warn, progress: terminal.progress };
    await saveWritten(output, await concerning(output, () => writeModel(document, output, options)));
  });
}
