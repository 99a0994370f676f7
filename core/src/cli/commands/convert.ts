import { Option, type Command } from 'commander';
import { replaceGeometry } from '../../document/create';
import { asShell, shellGeometry } from '../../document/shell-geometry';
import type { ModelDocument } from '../../document/types';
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
import type { Terminal } from '../terminal';

interface Flags extends InputFlags, OutputFlags {
  to?: 'nurbs';
  tolerance?: number;
}

function convertToNurbs(document: ModelDocument, tolerance: number | undefined, terminal: Terminal): void {
  const objects = Object.values(document.objects);
  const meshes = objects.filter(({ kind }) => kind === 'mesh');
  if (meshes.length > 0) {
    const message = `A mesh has no NURBS form. Add --scheme catmull-clark to take ${listNames(meshes)} as a cage.`;
    if (meshes.length === objects.length) throw new ModelError(message);
    terminal.warn(message);
  }
  objects.forEach((object, index) => {
    terminal.progress(index / objects.length, 'Converting');
    if (object.kind === 'bezierSet') {
      replaceGeometry(document, object.id, shellGeometry(asShell(object)));
    } else if (object.kind === 'cage') {
      const { faces, topology, deviation, warnings } = naming(object, () => cageToShell(object, tolerance));
      replaceGeometry(document, object.id, { kind: 'nurbs', faces, topology });
      for (const warning of warnings) terminal.warn(`${quote(object.name)}: ${warning}`);
      terminal.say(
        `${quote(object.name)}: ${faces.length} faces, with a deviation of ${Number(deviation.toPrecision(2))}.`,
      );
    }
  });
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
    const { document } = await loadModel(input, flags, terminal);
    if (flags.to) await concerning(input, () => convertToNurbs(document, flags.tolerance, terminal));
    const options = { tolerance: flags.tolerance, warn: terminal.warn, progress: terminal.progress };
    await saveWritten(output, await concerning(output, () => writeModel(document, output, options)));
  });
}
