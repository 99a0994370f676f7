import { InvalidArgumentError, Option, type Command } from 'commander';
import { stemOf } from '../../document/file-types';
import {
  MAX_SECTIONS,
  PAPERS,
  parseScale,
  VIEW_NAMES,
  type LinesPlanOptions,
  type ViewName,
  type ViewOptions,
} from '../../drawing/options';
import { messageOf } from '../../errors/model-error';
import { writeSheet } from '../../formats/write-sheet';
import { drawLinesPlan, drawViews } from '../../service/draw-document';
import {
  addInputFlags,
  addOutputFlags,
  inputArgument,
  numberWhere,
  sheetArgument,
  wholeNumber,
  type InputFlags,
  type OutputFlags,
} from '../arguments';
import { concerning, idsNamed, loadModel, saveWritten } from '../model-files';
import type { Terminal } from '../terminal';

interface Flags extends InputFlags, OutputFlags, ViewOptions, LinesPlanOptions {
  view?: ViewName[];
  linesPlan?: boolean;
  on?: string[];
}

const positive = numberWhere('a number above 0', (value) => value > 0 && value < Infinity);

function addView(text: string, views: ViewName[] = []): ViewName[] {
  const view = VIEW_NAMES.find((name) => name === text);
  if (!view) throw new InvalidArgumentError(`It must be one of ${VIEW_NAMES.join(', ')}.`);
  return [...views, view];
}

function paperArgument(text: string): string {
  const names = Object.keys(PAPERS);
  const paper = names.find((name) => name.toLowerCase() === text.toLowerCase());
  if (!paper) throw new InvalidArgumentError(`It must be one of ${names.join(', ')}.`);
  return paper;
}

function scaleArgument(text: string): number {
  try {
    return parseScale(text);
  } catch (error) {
    throw new InvalidArgumentError(messageOf(error));
  }
}

const viewOptions = (): Option[] => [
  new Option('--view <VIEW>', `${VIEW_NAMES.join(', ')}; may be repeated (default: all four)`).argParser(addView),
  new Option('--hidden-lines', 'dash what is hidden'),
  new Option('--no-tangent-edges', 'leave out the thin lines where faces meet smoothly'),
  new Option('--no-dimensions', 'leave out the overall dimensions'),
  new Option('--projection <ANGLE>', 'how the views are arranged (default: third)').choices(['first', 'third']),
];

const linesPlanOptions = (): Option[] => [
  new Option('--bow <AXIS>', 'which way the hull points (default: +x)').choices(['+x', '-x']),
  new Option('--stations <N>', 'how many, from end to end (default: 11)').argParser(wholeNumber(2, MAX_SECTIONS)),
  new Option('--waterline-spacing <D>', 'counted from z = 0').argParser(positive),
  new Option('--buttock-spacing <D>', 'counted from y = 0').argParser(positive),
  new Option('--waterline <Z>', 'a design waterline').argParser(numberWhere('a number', Number.isFinite)),
];

export function addDrawCommand(program: Command, terminal: Terminal): void {
  const command = program
    .command('draw')
    .description('draw hidden-line views with overall dimensions, or the lines plan of a hull')
    .addArgument(inputArgument())
    .addArgument(sheetArgument())
    .addOption(
      new Option('--paper <SIZE>', '(default: A3; A2 for a lines plan)')
        .choices(Object.keys(PAPERS))
        .argParser(paperArgument),
    )
    .option('--scale <A:B>', 'such as 1:10 (default: the largest standard scale that fits)', scaleArgument)
    .option('--title <TEXT>', "for the title block (default: the input's name)")
    .option('--on <NAME>', 'take only the objects so named', (name: string, names: string[] = []) => [...names, name]);
  const forLines = linesPlanOptions();
  const lineFlags = ['linesPlan', ...forLines.map((option) => option.attributeName())];
  for (const option of viewOptions()) command.addOption(option.conflicts(lineFlags));
  command.option('--lines-plan', 'draw profile, half-breadth plan and body plan; the flags for a hull below imply it');
  for (const option of forLines) command.addOption(option.implies({ linesPlan: true }));

  addOutputFlags(addInputFlags(command)).action(async (input: string, output: string, flags: Flags) => {
    const { document } = await loadModel(input, flags, terminal);
    const drawing = await concerning(input, () => {
      const objects = flags.on?.flatMap((name) => idsNamed(document, name));
      const options = { ...flags, objects, views: flags.view, title: flags.title ?? stemOf(input) };
      return (flags.linesPlan ? drawLinesPlan : drawViews)(document, options, terminal.progress);
    });
    const { bytes, warnings } = await concerning(output, () => writeSheet(drawing.sheet, output));
    for (const warning of [...drawing.warnings, ...warnings]) terminal.warn(warning);
    await saveWritten(output, { bytes });
  });
}
