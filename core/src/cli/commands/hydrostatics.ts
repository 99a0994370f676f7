import { Option, type Command } from 'commander';
import { hydrostaticsCsv } from '../../formats/csv/write-hydrostatics';
import { figuresOf } from '../../hydrostatics/figures';
import { SEA_WATER } from '../../hydrostatics/water-density';
import { floatObjects, type HydrostaticsReport } from '../../service/inspect/hydrostatics';
import { addInputFlags, inputArgument, numberWhere, type InputFlags } from '../arguments';
import { concerning, idsNamed, loadModel } from '../model-files';
import type { Terminal } from '../terminal';

interface Flags extends InputFlags {
  waterline?: number;
  mass?: number;
  density?: number;
  vcg?: number;
  half?: boolean;
  on?: string[];
  json?: boolean;
  csv?: boolean;
}

const anyNumber = numberWhere('a number', Number.isFinite);
const positive = numberWhere('a number above 0', (value) => Number.isFinite(value) && value > 0);

function listing(report: HydrostaticsReport): string {
  const line = (label: string, value: number, unit: string): string =>
    `  ${label.padEnd(20)}${Number(value.toPrecision(6))}${unit === '°' ? '' : ' '}${unit}`.trimEnd();
  const arms = report.rightingArms.map(({ heel, arm }) =>
    line(`${Number(heel.toFixed(2))}°`, Math.abs(arm) < 1e-7 * report.draught ? 0 : arm, report.units),
  );
  return [
    ...figuresOf(report, report.units).flatMap(([heading, figures]) =>
      figures.length > 0 ? [heading, ...figures.map(({ label, value, unit }) => line(label, value, unit))] : [],
    ),
    'Righting arm',
    ...arms,
  ].join('\n');
}

export function addHydrostaticsCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command('hydrostatics')
    .description('float a hull that has x along it and z up, and list its displacement, form and stability')
    .addArgument(inputArgument('FILE'))
    .option('--waterline <Z>', "the height of the water, in the model's units", anyNumber)
    .addOption(new Option('--mass <KG>', 'find the waterline for this mass').argParser(positive).conflicts('waterline'))
    .option('--half', 'mirror a half hull in y = 0')
    .option('--density <KG/M3>', `of the water (default: ${SEA_WATER})`, positive)
    .option('--vcg <Z>', 'the height of the centre of gravity (default: the waterline)', anyNumber)
    .option('--on <NAME>', 'take only the objects so named', (name: string, names: string[] = []) => [...names, name])
    .option('--json', 'print JSON, with every digit')
    .addOption(new Option('--csv', 'print CSV, with every digit').conflicts('json'));
  addInputFlags(command).action(async (input: string, flags: Flags) => {
    const { waterline, mass, density, half, vcg: gravityHeight } = flags;
    if (waterline === undefined && mass === undefined) command.error('error: give --waterline Z or --mass KG');
    const { document, warnings } = await loadModel(input, flags, terminal);
    const report = await concerning(input, () => {
      const objects = flags.on?.flatMap((name) => idsNamed(document, name));
      return floatObjects(document, { waterline, mass, density, half, gravityHeight, objects }).hydrostatics;
    });
    for (const warning of report.warnings) terminal.warn(`${input}: ${warning}`);
    if (flags.csv) terminal.stdout.write(hydrostaticsCsv(report));
    else if (flags.json) terminal.print(JSON.stringify({ ...report, warnings: [...warnings, ...report.warnings] }));
    else terminal.print(listing(report));
  });
}
