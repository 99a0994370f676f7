import type { Command } from 'commander';
import { writeModel } from '../../formats/write-model';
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
  tolerance?: number;
}

export function addConvertCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command('convert')
    .description('write exact geometry in another format')
    .addArgument(inputArgument())
    .addArgument(outputArgument('exact'))
    .addOption(
      toleranceOption("how far NURBS may be from a cage's surface (default: a ten-thousandth of the diagonal)"),
    );
  addOutputFlags(addInputFlags(command)).action(async (input: string, output: string, flags: Flags) => {
    const { document } = await loadModel(input, flags, terminal);
    const options = { tolerance: flags.tolerance, warn: terminal.warn, progress: terminal.progress };
    await saveWritten(output, await concerning(output, () => writeModel(document, output, options)));
  });
}
