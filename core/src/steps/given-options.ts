import { checkOption, type StepOption } from '../document/construction/description';
import type { OptionValues } from '../document/construction/types';
import { ModelError } from '../errors/model-error';
import { quote } from '../errors/quote';
import { findStep } from './registry';

export function findOption(step: string, key: string): StepOption {
  const { options } = findStep(step);
  if (Object.hasOwn(options, key)) return options[key];
  const known = Object.keys(options).join(', ');
  throw new ModelError(`The step ${step} has no option ${quote(key)}. It has ${known || 'none'}.`);
}

/** Those that are set. Unlike a stored call, a caller gets no default in place of a misspelt or malformed option. */
export function checkedOptions(step: string, options: object): OptionValues {
  const given = Object.entries(options as Partial<OptionValues>).flatMap(([key, value]) => {
    if (value === undefined) return [];
    checkOption(findOption(step, key), value);
    return [[key, structuredClone(value)] as const];
  });
  return Object.fromEntries(given);
}
