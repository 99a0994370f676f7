import { InvalidArgumentError, type Command } from 'commander';
import { describeStep } from '../document/construction/catalogue';
import { checkOption, type StepOption } from '../document/construction/description';
import type { OptionValue } from '../document/construction/types';
import { ModelError } from '../errors/model-error';
import { quote } from '../errors/quote';
import { parseDecimal } from '../formats/text/decimal';
import type { Vec3 } from '../math/vec3';
import { findOption } from '../steps/given-options';
import type { StepName } from '../steps/registry';

export type Assignment = [name: string, value: string];

/** A parser for a flag that may be given many times. */
export const repeated =
  <T>(parse: (text: string) => T) =>
  (text: string, earlier: T[] = []): T[] => [...earlier, parse(text)];

/** A parser for what is written as `form`, such as NAME=FILE. */
export const assignment =
  (form: string) =>
  (text: string): Assignment => {
    const [, name, value] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
    if (name === undefined) throw new InvalidArgumentError(`It must be written as ${form}.`);
    return [name, value];
  };

function numberOrNaN(text: string): number {
  try {
    // Adding zero turns -0 into 0, which a saved file could not tell apart.
    return text.trim() === '' ? NaN : parseDecimal(text.trim()) + 0;
  } catch {
    return NaN;
  }
}

export function parsePoint(text: string): Vec3 {
  const numbers = text.split(',').map(numberOrNaN);
  if (numbers.length === 3 && numbers.every(Number.isFinite)) return numbers as Vec3;
  throw new InvalidArgumentError('It must be three numbers, as in 10,-2.5,0.');
}

export function stepNamed(name: string): StepName {
  if (describeStep(name)) return name as StepName;
  throw new ModelError(`There is no step named ${quote(name)}. "batten apply --help" lists them all.`);
}

function valueOf({ type }: StepOption, text: string): OptionValue {
  if (type === 'number') return text.includes(',') ? NaN : numberOrNaN(text);
  if (type === 'vector') return text.split(',').map(numberOrNaN);
  return type === 'toggle' && (text === 'true' || text === 'false') ? text === 'true' : text;
}

export function parseOption(step: StepName, key: string, text: string): OptionValue {
  const option = findOption(step, key);
  const value = valueOf(option, text);
  try {
    checkOption(option, value);
  } catch (error) {
    throw error instanceof ModelError ? new ModelError(`${quote(`${key}=${text}`)}: ${error.message}`) : error;
  }
  return value;
}

/** Whatever `read` refuses is a wrong call, with exit code 2. */
export function readCall<T>(command: Command, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof ModelError) command.error(`error: ${error.message}`);
    throw error;
  }
}
