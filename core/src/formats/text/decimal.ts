import { ModelError } from '../../errors/model-error';
import { quote } from '../report';

/** The powers of ten that a double holds exactly. */
export const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** What rounding took from a·b (Dekker's product). */
function productError(a: number, b: number): number {
  const aHigh = a * 134217729 - (a * 134217729 - a);
  const bHigh = b * 134217729 - (b * 134217729 - b);
  return (a - aHigh) * (b - bHigh) - (a * b - aHigh * bHigh - (a - aHigh) * bHigh - aHigh * (b - bHigh));
}

/**
 * The double nearest to (head·shift + tail) / divisor, for exact whole arguments, worked in twice the
 * precision. NaN where the quotient lies too near the middle of two doubles to be sure.
 */
export function roundedQuotient(head: number, shift: number, tail: number, divisor: number): number {
  const high = head * shift;
  const quotient = high / divisor;
  const remainder = high - quotient * divisor - productError(quotient, divisor) + (productError(head, shift) + tail);
  const correction = remainder / divisor;
  const margin = quotient * 1e-24;
  const result = quotient + (correction + margin);
  return result === quotient + (correction - margin) ? result : NaN;
}

/** The slow way, for every spelling: decimal commas, Fortran exponents, full-width digits and typographic minus signs too. */
export function parseDecimal(word: string): number {
  const plain = word
    .replace(/[＋-９]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[−–]/g, '-')
    .replace(/[,;]$/, '')
    .replace(',', '.')
    .replace(/d/i, 'e');
  if (!/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(plain)) {
    const hint = /\d,.*[,.]|\..*,./.test(word) ? ': its commas could be decimal marks or separators' : '';
    throw new ModelError(`${quote(word)} is not a number${hint}.`);
  }
  const value = Number(plain) + 0;
  if (Math.abs(value) > 1e100) throw new ModelError(`${quote(word)} is too large.`);
  return value;
}
