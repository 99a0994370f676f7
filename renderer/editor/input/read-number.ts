import type { Units } from '@batten/core/document/types';
import { ModelError } from '@batten/core/errors/model-error';
import type { NumberRange } from '../../commands/framework/options';
import { evaluate, formatNumber } from './expression';

/** Evaluates what was typed, and refuses a value outside the range. */
export function readNumber(text: string, { min, max, integer, unit }: NumberRange, units: Units): number {
  const value = evaluate(text, unit && (unit === 'length' ? units : 'degrees'));
  if (integer && !Number.isInteger(value)) throw new ModelError(`${formatNumber(value)} is not a whole number.`);
  if (min !== undefined && value < min) throw new ModelError(`The least allowed is ${formatNumber(min)}.`);
  if (max !== undefined && value > max) throw new ModelError(`The most allowed is ${formatNumber(max)}.`);
  return value;
}
