import type { Command } from 'commander';
import type { CheckResult } from '../../check/types';
import { finishedObjects } from '../../document/construction/extract';
import type { SceneObject } from '../../document/types';
import { ModelError } from '../../errors/model-error';
import { singleLine } from '../../formats/text/names';
import { counted } from '../../math/counted';
import { checkObjects } from '../../service/inspect/validity';
import { addInputFlags, inputArgument, type InputFlags } from '../arguments';
import { concerning, loadModel } from '../model-files';
import type { Terminal } from '../terminal';

type Checked = Pick<SceneObject, 'name' | 'kind'> & CheckResult;

const MAX_NAMED_FACES = 4;

function listing({ name, valid, faults, omitted }: Checked): string[] {
  const lines = faults.map(({ message, place, faces }) => {
    const more = faces.length > MAX_NAMED_FACES ? ` and ${faces.length - MAX_NAMED_FACES} more` : '';
    const named = `, ${faces.length === 1 ? 'face' : 'faces'} ${faces.slice(0, MAX_NAMED_FACES).join(', ')}${more}`;
    const at = place.map((value) => Number(value.toPrecision(7))).join(', ');
    return `  ${singleLine(`${message} At (${at})${faces.length > 0 ? named : ''}.`)}`;
  });
  const verdict = valid ? 'no faults' : counted(faults.length + omitted, 'fault');
  return [
    `${singleLine(name)}: ${verdict}`,
    ...lines,
    ...(omitted > 0 ? [`  And ${omitted} more of these kinds.`] : []),
  ];
}

export function addCheckCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command('check')
    .description("list what keeps a file's objects from being valid solids, and exit with 1 if anything does")
    .addArgument(inputArgument('FILE'))
    .option('--json', 'print JSON, with every digit');
  addInputFlags(command).action(async (input: string, flags: InputFlags & { json?: boolean }) => {
    const { document, warnings } = await loadModel(input, flags, terminal);
    const all = finishedObjects(document);
    const results = await concerning(input, () => checkObjects(all, document.tolerance, terminal.progress));
    const objects = results.map((result, i): Checked => ({ name: all[i].name, kind: all[i].kind, ...result }));
    const faulty = objects.filter(({ valid }) => !valid).length;
    const withoutEdges = (key: string, value: unknown): unknown => (key === 'edges' ? undefined : value);
    terminal.print(
      flags.json
        ? JSON.stringify({ objects, valid: faulty === 0, warnings }, withoutEdges)
        : objects.flatMap(listing).join('\n') || 'There are no objects to check.',
    );
    if (faulty > 0) throw new ModelError(`${input}: ${counted(faulty, 'object has', 'objects have')} faults.`);
  });
}
