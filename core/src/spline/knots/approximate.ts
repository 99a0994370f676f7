import { knotDomain, parameterAt, type Interval } from '../basis';
import { interpolateInBasis, type Basis, type Condition } from './interpolate';
import { clampedKnots, grevilleParameters, spanIntervals } from './knot-vector';
import { periodicKnots } from './periodic';
import { splineRowAt } from './range';
import { rowDistance, type Spline } from './spline';

/** Where each span is compared with the function that it follows. */
export const CHECK_FRACTIONS = [0.17, 0.5, 0.83];

/** A span under this fraction of the domain, whose error is still over this fraction of its chord, holds a jump. */
const JUMP_SPAN = 2e-3;
const JUMP_ERROR = 0.01;

/** One parameter inside the domain for each distinct control value. */
export function collocationParameters({ degree, knots, periodic }: Basis): number[] {
  const all = grevilleParameters(degree, knots);
  if (!periodic) return all;
  const [start, end] = knotDomain(degree, knots);
  return all.slice(0, -degree).map((t) => t - Math.floor((t - start) / (end - start)) * (end - start));
}

/** `breaks` ascend from the start of the domain to its end, and may repeat. */
export function basisOnBreaks(degree: number, breaks: readonly number[], periodic = false): Basis {
  if (periodic) return { degree, knots: periodicKnots(degree, breaks), periodic };
  return { degree, knots: clampedKnots(degree, breaks.slice(1, -1), [breaks[0], breaks[breaks.length - 1]]) };
}

export function halveSpans({ degree, knots, periodic }: Basis, spans: readonly Interval[]): Basis {
  const breaks = [...knots.slice(degree, -degree), ...spans.map((span) => parameterAt(span, 0.5))];
  return basisOnBreaks(
    degree,
    breaks.sort((a, b) => a - b),
    periodic,
  );
}

/** The spans that miss the tolerance and are still wide enough to halve. */
export function spansToHalve({ degree, knots }: Basis, errors: readonly number[], tolerance: number): Interval[] {
  const [start, end] = knotDomain(degree, knots);
  return spanIntervals(degree, knots).filter(([a, b], i) => errors[i] > tolerance && b - a > 1e-6 * (end - start));
}

interface FitOptions {
  rational?: boolean;
  maxRows?: number;
  bridgesJumps?: boolean;
  /** The function's derivatives at both ends of an open domain. With them, the fit leaves no kink beside a neighbour. */
  endSlopes?: number[][];
}

/** The slopes take the place of the values next to the ends. */
function withEndSlopes(conditions: Condition[], [first, last]: number[][]): Condition[] {
  const [start, end] = [conditions[0], conditions[conditions.length - 1]];
  return conditions.with(1, { t: start.t, value: first, order: 1 }).with(-2, { t: end.t, value: last, order: 1 });
}

/**
 * Interpolates a function, halving spans until it is followed to the tolerance or there are `maxRows`
 * control values. The deviation is the largest found, between points of equal parameter. With `bridgesJumps`, a
 * span in which the function jumps is left alone: halving it would never help, and makes the spline overshoot.
 */
export function approximateRows(
  rowAt: (t: number) => number[],
  initial: Basis,
  tolerance: number,
  { rational = false, maxRows = 2000, bridgesJumps = false, endSlopes }: FitOptions = {},
): { spline: Spline; deviation: number } {
  const known = new Map<number, number[]>();
  const sample = (t: number): number[] => known.get(t) ?? known.set(t, rowAt(t)).get(t) ?? [];
  for (let basis = initial; ;) {
    const conditions = collocationParameters(basis).map((t) => ({ t, value: sample(t) }));
    const spline = interpolateInBasis(basis, endSlopes ? withEndSlopes(conditions, endSlopes) : conditions, rational);
    const spans = spanIntervals(basis.degree, basis.knots);
    const errors = spans.map((span) => {
      const checks = CHECK_FRACTIONS.map((fraction) => parameterAt(span, fraction));
      return Math.max(...checks.map((t) => rowDistance(sample(t), splineRowAt(spline, t), rational)));
    });
    const [start, end] = knotDomain(basis.degree, basis.knots);
    const hasJump = ([a, b]: Interval, error: number): boolean =>
      b - a < JUMP_SPAN * (end - start) && error > JUMP_ERROR * rowDistance(sample(a), sample(b), rational);
    const mendable = bridgesJumps ? spans.map((span, i) => (hasJump(span, errors[i]) ? 0 : errors[i])) : errors;
    // The margin covers peaks of the error between the checks.
    const failing = spansToHalve(basis, mendable, 0.7 * tolerance);
    if (failing.length === 0 || spline.rows.length + failing.length > maxRows) {
      return { spline, deviation: Math.max(...errors) };
    }
    basis = halveSpans(basis, failing);
  }
}
