import { Argument, InvalidArgumentError, Option, type Command } from 'commander';
import { endingOf, endingsWith, SHEET_ENDINGS, type Ability } from '../document/file-types';
import type { Units } from '../document/types';
import { UNIT_NAMES } from '../document/units';
import { SCHEMES } from '../formats/obj/cage-tags';
import { parseDecimal } from '../formats/text/decimal';
import type { UpAxis } from '../formats/types';
import type { Scheme } from '../subdivision/types';

/** A parser for a number that `accepts` takes; `expected` completes "It must be". */
export function numberWhere(expected: string, accepts: (value: number) => boolean): (text: string) => number {
  return (text) => {
    try {
      if (accepts(parseDecimal(text))) return parseDecimal(text);
    } catch {
      // What is no number gets the same answer as a number out of range.
    }
    throw new InvalidArgumentError(`It must be ${expected}.`);
  };
}

export function wholeNumber(least: number, most = Infinity): (text: string) => number {
  const range = most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`;
  return numberWhere(`a whole number ${range}`, (value) => Number.isInteger(value) && value >= least && value <= most);
}

export const outputArgument = (ability: Ability, ...moreEndings: string[]): Argument =>
  outputEndingIn([...endingsWith(ability), ...moreEndings]);

export const sheetArgument = (): Argument => outputEndingIn(SHEET_ENDINGS);

function outputEndingIn(endings: string[]): Argument {
  const list = `.${endings.join(' .')}`;
  return new Argument('<OUT>', `the file to write: ${list}`).argParser((path) => {
    if (endings.includes(endingOf(path))) return path;
    throw new InvalidArgumentError(`It must end in one of ${list}.`);
  });
}

export const inputArgument = (name = 'IN'): Argument =>
  new Argument(`<${name}>`, `the file to read: .${endingsWith('read').join(' .')}`);

export function toleranceOption(description: string): Option {
  return new Option('--tolerance <D>', description).argParser(numberWhere('a number above 0', (value) => value > 0));
}

export const timingOption = (): Option =>
  new Option('--timing <RUNS>', 'repeat the geometry work and print its median time to stderr').argParser(
    wholeNumber(1),
  );

export interface InputFlags {
  scheme?: Scheme;
  fromUnits?: Units;
  fromUp?: UpAxis;
  encoding?: string;
}

export interface OutputFlags {
  units?: Units;
  up?: UpAxis;
}

const UNITS = Object.keys(UNIT_NAMES);

function encodingLabel(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new InvalidArgumentError('It must be an encoding such as windows-1251 or shift_jis.');
  }
}

export function addInputFlags(command: Command): Command {
  return command
    .addOption(new Option('--scheme <S>', 'take polygons as a cage with this scheme').choices(SCHEMES))
    .addOption(
      new Option('--from-units <U>', "what the input's numbers mean (default: what it says, or mm)").choices(UNITS),
    )
    .addOption(new Option('--from-up <AXIS>', "the input's up axis (default: z)").choices(['y', 'z']))
    .option('--encoding <LABEL>', 'the code page of an input that is not Unicode', encodingLabel);
}

export function addOutputFlags(command: Command): Command {
  return command
    .addOption(new Option('--units <U>', 'scale the model into these units').choices(UNITS))
    .addOption(new Option('--up <AXIS>', "the output's up axis (default: z)").choices(['y', 'z']));
}
