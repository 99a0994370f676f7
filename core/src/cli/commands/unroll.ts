import { parse } from 'node:path';
import type { Command } from 'commander';
import { writeSheet } from '../../formats/write-sheet';
import { unroll } from '../../service/inspect/unroll';
import { describeStrain } from '../../unroll/strain';
import { addInputFlags, inputArgument, sheetArgument, type InputFlags } from '../arguments';
import { concerning, idsNamed, loadModel, saveWritten } from '../model-files';
import { concerningPlace, forOutput } from '../step-output';
import type { Terminal } from '../terminal';

interface Flags extends InputFlags {
  on?: string[];
  marks: boolean;
  strainMap: boolean;
}

export function addUnrollCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command('unroll')
    .description('lay faces flat as panels at true size, and list their strain')
    .addArgument(inputArgument())
    .addArgument(sheetArgument())
    .option('--on <NAME>', 'take only the objects so named', (name: string, names: string[] = []) => [...names, name])
    .option('--no-marks', 'leave out the curves that lie on the faces')
    .option('--no-strain-map', 'leave out the map on panels that are not developable');
  addInputFlags(command).action(async (input: string, output: string, flags: Flags) => {
    const document = forOutput((await loadModel(input, flags, terminal)).document, output);
    const { sheet, panels, warnings } = await concerningPlace(input, () => {
      const objects = flags.on?.flatMap((name) => idsNamed(document, name));
      const { marks, strainMap } = flags;
      return unroll(document, { objects, marks, strainMap, title: parse(output).name }, terminal.progress);
    });
    for (const warning of warnings) terminal.warn(`${input}: ${warning}`);
    const written = await concerning(output, () => writeSheet(sheet, output));
    for (const warning of written.warnings) terminal.warn(`${output}: ${warning}`);
    await saveWritten(output, written);
    terminal.print(panels.map((panel) => `${panel.name}: ${describeStrain(panel)}`).join('\n'));
  });
}
