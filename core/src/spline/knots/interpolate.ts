import { solveBanded, type BandRow } from '../../math/linear-system';
import { ModelError } from '../../errors/model-error';
import { basisDerivatives, findSpan } from '../basis';
import { clampedKnots } from './knot-vector';
import { periodicKnots } from './periodic';
import type { Spline } from './spline';

export interface Basis {
  degree: number;
  knots: number[];
  periodic?: boolean;
}

/** The spline's value at t, or its derivative of some order there. */
export interface Condition {
  t: number;
  value: number[];
  order?: number;
}

export function basisRow({ degree, knots }: Basis, t: number, order = 0): BandRow {
  const span = findSpan(degree, knots, t);
  return { first: span - degree, coefficients: basisDerivatives(degree, knots, span, t, order)[order] };
}

/** Solves for the distinct control values, and repeats the first ones if the basis is periodic. */
export function solveForRows(basis: Basis, equations: BandRow[], values: number[][], rational: boolean): Spline {
  const { degree, knots, periodic } = basis;
  const solved = solveBanded(equations, values, periodic);
  if (!solved) throw new ModelError('No smooth curve fits these points. Space them more evenly, or lower the degree.');
  const rows = Array.from({ length: knots.length - degree - 1 }, (_, i) => solved[i % solved.length]);
  return { degree, knots, rows, rational };
}

/** There must be one condition per distinct control value. */
export function interpolateInBasis(basis: Basis, conditions: readonly Condition[], rational = false): Spline {
  // Solving for offsets from one value keeps the digits of far-off data, and equal values exactly equal.
  const base = conditions.find(({ order }) => !order)?.value ?? [];
  const equations = conditions.map(({ t, order }) => basisRow(basis, t, order));
  const offsets = conditions.map(({ value, order }) => (order ? value : value.map((x, i) => x - base[i])));
  const spline = solveForRows(basis, equations, offsets, rational);
  return { ...spline, rows: spline.rows.map((row) => row.map((x, i) => x + base[i])) };
}

/** Knots by averaging, which makes interpolation at these ascending parameters solvable. List an end twice for its tangent. */
export function averagedBasis(parameters: readonly number[], wantedDegree: number): Basis {
  const degree = Math.min(wantedDegree, parameters.length - 1);
  const interior = Array.from(
    { length: parameters.length - degree - 1 },
    (_, i) => parameters.slice(i + 1, i + degree + 1).reduce((sum, t) => sum + t) / degree,
  );
  return { degree, knots: clampedKnots(degree, interior, [parameters[0], parameters[parameters.length - 1]]) };
}

/** `parameters` has one more entry than `values`: where the first value comes round again. */
export function interpolatePeriodic(
  values: readonly number[][],
  parameters: readonly number[],
  degree: number,
  rational = false,
): Spline {
  const period = parameters[values.length] - parameters[0];
  // An even degree needs its knots between the data.
  const between = (i: number): number =>
    ((i > 0 ? parameters[i - 1] : parameters[values.length - 1] - period) + parameters[i]) / 2;
  const cycle = parameters.map((t, i) => (degree % 2 === 1 ? t : between(i)));
  const conditions = values.map((value, i) => ({ t: parameters[i], value }));
  return interpolateInBasis({ degree, knots: periodicKnots(degree, cycle), periodic: true }, conditions, rational);
}

export type Spacing = 'chord' | 'centripetal' | 'uniform';

/** Parameters from 0 to 1, one more than there are gaps. */
export function spacedParameters(gaps: readonly number[], spacing: Spacing): number[] {
  const power = { chord: 1, centripetal: 0.5, uniform: 0 }[spacing];
  const sums = [0];
  for (const gap of gaps) sums.push(sums[sums.length - 1] + gap ** power);
  return sums.map((sum) => sum / sums[gaps.length]);
}
