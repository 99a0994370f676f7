import type { Command } from 'commander';
import { finishedObjects } from '../../document/construction/extract';
import type { Units } from '../../document/types';
import { singleLine } from '../../formats/text/names';
import { subtract } from '../../math/vec3';
import { describeObject, type ObjectDescription } from '../../service/describe-object';
import { naming } from '../../service/mesh-document';
import { addInputFlags, inputArgument, type InputFlags } from '../arguments';
import { concerning, loadModel } from '../model-files';
import type { Terminal } from '../terminal';

const rounded = (value: number): string => String(Number(value.toPrecision(7)));

function table(objects: ObjectDescription[], units: Units): string {
  const header = [
    'Name',
    'Kind',
    'Faces',
    'Closed',
    'Open edges',
    `Area (${units}²)`,
    `Volume (${units}³)`,
    `Size (${units})`,
  ];
  const rows = objects.map(({ name, kind, faces, closed, openEdges, area, volume, bounds }) => [
    singleLine(name).slice(0, 40),
    kind,
    String(faces),
    closed ? 'yes' : 'no',
    String(openEdges),
    rounded(area),
    volume === null ? '-' : rounded(volume),
    subtract(bounds.max, bounds.min).map(rounded).join(' × '),
  ]);
  const widths = header.map((title, column) =>
    rows.reduce((most, row) => Math.max(most, row[column].length), title.length),
  );
  return [header, ...rows]
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

export function addInfoCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command('info')
    .description("list a file's objects with their areas, volumes and open edges")
    .addArgument(inputArgument('FILE'))
    .option('--json', 'print JSON, with every digit');
  addInputFlags(command).action(async (input: string, flags: InputFlags & { json?: boolean }) => {
    const { document, warnings } = await loadModel(input, flags, terminal);
    const objects = await concerning(input, () =>
      finishedObjects(document).map((object, index, all) => {
        terminal.progress(index / all.length, 'Measuring');
        return naming(object, () => describeObject(object));
      }),
    );
    terminal.print(flags.json ? JSON.stringify({ objects, warnings }) : table(objects, document.units));
  });
}
