import { ModelError } from './model-error';

/** Refuses a value that is not above zero and below `limit`. The message reads "The `name` must be ...". */
export function requirePositive(value: number, name: string, limit = Infinity): void {
  if (!(value > 0 && value < Infinity)) throw new ModelError(`The ${name} must be greater than zero.`);
  if (value >= limit) throw new ModelError(`The ${name} must be less than ${Number(limit.toPrecision(4))} to fit.`);
}

export function requireCount(value: number, name: string, min: number, max: number): void {
  if (!Number.isInteger(value) || value < min || value > max) {
    throw new ModelError(`The ${name} must be a whole number from ${min} to ${max}.`);
  }
}
