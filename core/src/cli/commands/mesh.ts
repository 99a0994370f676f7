import type { Command } from 'commander';
import { withoutSteps } from '../../document/construction/extract';
import { writeMeshes } from '../../formats/write-model';
import { DEFAULT_ANGLE, defaultTolerance, meshDocument } from '../../service/mesh-document';
import {
  addInputFlags,
  addOutputFlags,
  inputArgument,
  numberWhere,
  outputArgument,
  timingOption,
  toleranceOption,
  wholeNumber,
  type InputFlags,
  type OutputFlags,
} from '../arguments';
import { concerning, loadModel, saveWritten } from '../model-files';
import type { Terminal } from '../terminal';
import { timeGeometry } from '../timing';

interface Flags extends InputFlags, OutputFlags {
  tolerance?: number;
  angle: number;
  grid?: number;
  timing?: number;
}

export function addMeshCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command('mesh')
    .description('tessellate a model into triangles')
    .addArgument(inputArgument())
    .addArgument(outputArgument('mesh'))
    .addOption(toleranceOption('the largest distance from the true surface (default: a thousandth of the diagonal)'))
    .option(
      '--angle <DEG>',
      'the largest turn between neighbouring normals',
      numberWhere('above 0 and at most 180', (value) => value > 0 && value <= 180),
      DEFAULT_ANGLE,
    )
    .option('--grid <N>', 'cut every face into N steps each way instead of following the tolerances', wholeNumber(1))
    .addOption(timingOption());
  addOutputFlags(addInputFlags(command)).action(async (input: string, output: string, flags: Flags) => {
    const document = withoutSteps((await loadModel(input, flags, terminal)).document);
    const tolerance = flags.tolerance ?? (await concerning(input, () => defaultTolerance(document)));
    const options = { tolerance, angle: flags.angle, grid: flags.grid };
    const scene = await concerning(input, () => meshDocument(document, options, terminal));
    await saveWritten(output, await concerning(output, () => writeMeshes(scene, output, terminal)));
    if (flags.timing) terminal.say(timeGeometry(document, flags.timing, (copy) => meshDocument(copy, options)));
  });
}
