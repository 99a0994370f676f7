import { ModelError } from '../../errors/model-error';
import { requireCount } from '../../errors/require';
import type { SubdivisionCurve } from '../types';

export type CurveScheme = Pick<SubdivisionCurve, 'arity' | 'mask'>;

export const MAX_ARITY = 8;
export const MAX_MASK_LENGTH = 64;

const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

function schemeOf(arity: number, weights: number[]): CurveScheme {
  return { arity, mask: weights.map((weight) => (weight * arity) / total(weights)) };
}

export const CURVE_SCHEMES = {
  chaikin: schemeOf(2, [1, 3, 3, 1]),
  cubic: schemeOf(2, [1, 4, 6, 4, 1]),
  fourPoint: schemeOf(2, [-1, 0, 9, 16, 9, 0, -1]),
  sixPoint: schemeOf(2, [3, 0, -25, 0, 150, 256, 150, 0, -25, 0, 3]),
  ternaryCubic: schemeOf(3, [1, 4, 10, 16, 19, 16, 10, 4, 1]),
};

/** Divides the z-transform by 1 + z + … + z^(arity - 1); nothing if that leaves a remainder. */
function divideByBox(mask: readonly number[], arity: number): number[] | undefined {
  const rest = mask.slice();
  const quotient = rest.slice(0, Math.max(0, mask.length - arity + 1)).map((_, i) => {
    const term = rest[i];
    for (let k = 0; k < arity; k++) rest[i + k] -= term;
    return term;
  });
  return quotient.length > 0 && rest.every((value) => Math.abs(value) < 1e-9) ? quotient : undefined;
}

/** Whether some number of steps of the scheme, taken together, shrinks every sequence. */
function contracts(mask: readonly number[], arity: number): boolean {
  let combined = mask.slice();
  for (let stride = arity; combined.length < 20_000 && stride < 20_000; stride *= arity) {
    const sums = new Float64Array(stride);
    combined.forEach((value, i) => (sums[i % stride] += Math.abs(value)));
    if (sums.every((sum) => sum < 1 - 1e-9)) return true;
    const next = new Array<number>(combined.length + stride * (mask.length - 1)).fill(0);
    mask.forEach((weight, k) => combined.forEach((value, i) => (next[i + stride * k] += weight * value)));
    combined = next;
  }
  return false;
}

/**
 * The highest k for which the limit is proved Ck, or -1 if convergence cannot be proved. The limit is Ck when
 * the scheme for the differences of its kth divided differences contracts (Dyn, Gregory and Levin, 1991).
 */
export function provenSmoothness({ arity, mask }: CurveScheme): number {
  let proven = -1;
  let differences = divideByBox(mask, arity);
  while (differences && contracts(differences, arity)) {
    proven++;
    differences = divideByBox(
      differences.map((value) => value * arity),
      arity,
    );
  }
  return proven;
}

/** The degree of the uniform B-spline that the scheme converges to, if it does. */
export function bSplineDegree({ arity, mask }: CurveScheme): number | undefined {
  let rest: number[] | undefined = mask;
  let factors = 0;
  for (; rest && rest.length > 1; factors++)
    rest = divideByBox(
      rest.map((value) => value * arity),
      arity,
    );
  return rest && factors > 1 ? factors - 1 : undefined;
}

export function interpolates({ arity, mask }: CurveScheme): boolean {
  const middle = (mask.length - 1) / 2;
  const keepsPoint = (weight: number, i: number): boolean =>
    (i - middle) % arity !== 0 || Math.abs(weight - (i === middle ? 1 : 0)) < 1e-12;
  return Number.isInteger(middle) && mask.every(keepsPoint);
}

/** Reads "1 4 6 4 1", "(1, 4, 6, 4, 1)/8" or "1/4 3/4 3/4 1/4", and scales it to sum to the arity. */
export function parseMask(text: string, arity: number): CurveScheme {
  requireCount(arity, 'arity', 2, MAX_ARITY);
  const list = /^\s*[([](.*)[)\]]\s*(?:\/\s*[\d.]+\s*)?$/.exec(text)?.[1] ?? text;
  const entries = list
    .replaceAll('−', '-')
    .split(/[\s,;]+/)
    .filter(Boolean);
  const weights = entries.map((entry) => {
    const [numerator, denominator = '1', extra] = entry.split('/');
    const weight = numerator && extra === undefined ? Number(numerator) / Number(denominator) : NaN;
    if (!Number.isFinite(weight)) throw new ModelError(`“${entry}” is not a number. Type a mask such as 1 4 6 4 1.`);
    return weight;
  });
  const trimmed = weights.slice(weights.findIndex(Boolean), weights.findLastIndex(Boolean) + 1);
  requireCount(trimmed.length, 'number of weights', arity + 1, MAX_MASK_LENGTH);
  if (!(Math.abs(total(trimmed)) > 1e-12)) throw new ModelError('The weights add up to zero. Change one of them.');
  const scheme = schemeOf(arity, trimmed);
  if (!divideByBox(scheme.mask, arity)) {
    const sums = Array.from({ length: arity }, (_, rule) => total(trimmed.filter((_, i) => i % arity === rule)));
    throw new ModelError(
      `The ${arity} interleaved rules of this mask add up to ${sums.map((sum) => +sum.toPrecision(6)).join(' and ')}. ` +
        'Make their sums equal, or the curve has no limit.',
    );
  }
  return scheme;
}

/** As whole numbers over a common denominator where there is a small one. */
export function formatMask(mask: readonly number[]): string {
  for (let denominator = 1; denominator <= 65_536; denominator++) {
    if (mask.every((weight) => Math.abs(weight * denominator - Math.round(weight * denominator)) < 1e-9)) {
      return `(${mask.map((weight) => Math.round(weight * denominator)).join(', ')})/${denominator}`;
    }
  }
  return mask.join(', ');
}

/** The scheme of any arity whose limit is the uniform B-spline of this degree. */
export function bSplineScheme(arity: number, degree: number): CurveScheme {
  let weights = [1];
  for (let factor = 0; factor <= degree; factor++) {
    const shorter = weights;
    weights = Array.from({ length: shorter.length + arity - 1 }, (_, i) =>
      total(shorter.slice(Math.max(0, i - arity + 1), i + 1)),
    );
  }
  return schemeOf(arity, weights);
}
