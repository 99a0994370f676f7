import { ModelError } from '../../errors/model-error';
import { requireCount } from '../../errors/require';
import type { SubdivisionCurve } from '../types';

export type CurveScheme = Pick<SubdivisionCurve, 'arity' | 'mask' | 'geometric'>;

export const SESQUINARY = 1.5;
export const MAX_ARITY = 8;
export const ARITIES = [SESQUINARY, 2, 3, 4, 5, 6, 7, MAX_ARITY];
export const MAX_MASK_LENGTH = 64;

const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

/** A step makes `rules` points for each old one, and keeps one in `stride` of them. */
export function arityRatio(arity: number): { rules: number; stride: number } {
  if (!ARITIES.includes(arity))
    throw new ModelError(`The arity must be 3/2, or a whole number from 2 to ${MAX_ARITY}.`);
  return arity === SESQUINARY ? { rules: 3, stride: 2 } : { rules: arity, stride: 1 };
}

function schemeOf(arity: number, weights: number[]): CurveScheme {
  return { arity, mask: weights.map((weight) => (weight * arityRatio(arity).rules) / total(weights)) };
}

const FOUR_POINT = schemeOf(2, [-1, 0, 9, 16, 9, 0, -1]);
const TERNARY_CUBIC = [1, 4, 10, 16, 19, 16, 10, 4, 1];

export const CURVE_SCHEMES = {
  chaikin: schemeOf(2, [1, 3, 3, 1]),
  cubic: schemeOf(2, [1, 4, 6, 4, 1]),
  fourPoint: FOUR_POINT,
  centripetal: { ...FOUR_POINT, geometric: 'centripetal' },
  chordal: { ...FOUR_POINT, geometric: 'chordal' },
  circle: { ...FOUR_POINT, geometric: 'circle' },
  sixPoint: schemeOf(2, [3, 0, -25, 0, 150, 256, 150, 0, -25, 0, 3]),
  ternaryCubic: schemeOf(3, TERNARY_CUBIC),
  sesquinary: schemeOf(SESQUINARY, TERNARY_CUBIC),
} satisfies Record<string, CurveScheme>;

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

/** The scheme that refines the differences between neighbours. Keeping every second point adds two of them up. */
function differenceMask(mask: readonly number[], arity: number): number[] | undefined {
  const { rules, stride } = arityRatio(arity);
  const quotient = divideByBox(mask, rules);
  return quotient && multiplyByBox(quotient, stride);
}

function multiplyByBox(mask: readonly number[], size: number): number[] {
  return Array.from({ length: mask.length + size - 1 }, (_, i) => total(mask.slice(Math.max(0, i - size + 1), i + 1)));
}

/** Whether some number of steps of the scheme, taken together, shrinks every sequence. */
function contracts(mask: readonly number[], arity: number): boolean {
  let combined = mask.slice();
  const { rules, stride } = arityRatio(arity);
  for (let period = rules; combined.length < 20_000 && period < 20_000; period *= rules) {
    const sums = new Float64Array(period);
    combined.forEach((value, i) => (sums[i % period] += Math.abs(value)));
    if (sums.every((sum) => sum < 1 - 1e-9)) return true;
    const next = new Array<number>(stride * (combined.length - 1) + period * (mask.length - 1) + 1).fill(0);
    mask.forEach((weight, k) => combined.forEach((value, i) => (next[stride * i + period * k] += weight * value)));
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
  let differences = differenceMask(mask, arity);
  while (differences && contracts(differences, arity)) {
    proven++;
    differences = differenceMask(
      differences.map((value) => value * arity),
      arity,
    );
  }
  return proven;
}

/** The degree of the uniform B-spline that the scheme converges to, if it does. */
export function bSplineDegree({ arity, mask }: CurveScheme): number | undefined {
  if (arity === SESQUINARY) return undefined;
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
  return arity !== SESQUINARY && Number.isInteger(middle) && mask.every(keepsPoint);
}

/** Reads "1 4 6 4 1", "(1, 4, 6, 4, 1)/8" or "1/4 3/4 3/4 1/4", and scales it so that each rule sums to 1. */
export function parseMask(text: string, arity: number): CurveScheme {
  const { rules } = arityRatio(arity);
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
  requireCount(trimmed.length, 'number of weights', rules + 1, MAX_MASK_LENGTH);
  if (!(Math.abs(total(trimmed)) > 1e-12)) throw new ModelError('The weights add up to zero. Change one of them.');
  const scheme = schemeOf(arity, trimmed);
  if (!divideByBox(scheme.mask, rules)) {
    const sums = Array.from({ length: rules }, (_, rule) => total(trimmed.filter((_, i) => i % rules === rule)));
    throw new ModelError(
      `The ${rules} interleaved rules of this mask add up to ${sums.map((sum) => +sum.toPrecision(6)).join(' and ')}. ` +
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

/** The scheme of any whole arity whose limit is the uniform B-spline of this degree. Arity 3/2 gets the ternary mask. */
export function bSplineScheme(arity: number, degree: number): CurveScheme {
  let weights = [1];
  for (let factor = 0; factor <= degree; factor++) weights = multiplyByBox(weights, arityRatio(arity).rules);
  return schemeOf(arity, weights);
}
