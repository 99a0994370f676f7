import { LIMITS } from '../../../document/limits';
import { ModelError } from '../../../errors/model-error';
import { clampedKnots, repeated, uniformKnots } from '../../../spline/knots/knot-vector';
import { combineRows, type Spline } from '../../../spline/knots/spline';
import type { Direction } from '../../../spline/types';
import type { Element } from './free-form-table';

/** One direction of an element, in whichever basis it was written. */
export interface Axis {
  degree: number;
  /** Of control points as written. */
  count: number;
  /** Where there is a `convert`, these only stand in until it has run. */
  knots: number[];
  convert?: (spline: Spline) => Spline;
  /** Of control points once converted. */
  finalCount: number;
}

/** Row i holds the coefficients of 1, t, t², t³ in the weight of point i. */
const CATMULL_ROM = [0, -0.5, 1, -0.5, 1, 0, -2.5, 1.5, 0, 0.5, 2, -1.5, 0, 0, -0.5, 0.5];

const binomial = (n: number, k: number): number => (k === 0 ? 1 : (binomial(n - 1, k - 1) * n) / k);
const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

/** Each segment becomes a Bézier segment of its own, since such a basis need not be continuous. */
function matrixAxis(degree: number, matrix: number[], step: number, breaks: number[]): Axis {
  const order = degree + 1;
  if (matrix.length !== order ** 2) {
    throw new ModelError(`Degree ${degree} needs a "bmat" of ${order ** 2} numbers, not ${matrix.length}.`);
  }
  if (step < 1 || step > LIMITS.degree + 1) throw new ModelError(`It needs a "step" from 1 to ${LIMITS.degree + 1}.`);
  const segments = breaks.length - 1;
  const count = (segments - 1) * step + order;
  const convert = ({ rows, rational }: Spline): Spline => {
    // The Bézier point k of a polynomial takes C(k, j) / C(n, j) of its coefficient j.
    const ratios = upTo(order).map((k) => upTo(k + 1).map((j) => binomial(k, j) / binomial(degree, j)));
    const factors = ratios.map((row) =>
      upTo(order).map((i) => row.reduce((sum, ratio, j) => sum + ratio * matrix[i * order + j], 0)),
    );
    return {
      degree,
      rational,
      knots: breaks.flatMap((value) => repeated(value, order)),
      rows: upTo(segments).flatMap((s) =>
        factors.map((row) => combineRows(rows.slice(s * step, s * step + order), row)),
      ),
    };
  };
  return { degree, count, knots: uniformKnots(degree, count), convert, finalCount: segments * order };
}

function degreeOf({ form }: Element, index: number): number {
  const degree = form.basis === 'cardinal' ? 3 : form.degrees?.[index];
  if (degree === undefined) throw new ModelError('No "deg" comes before it.');
  if (degree < 1 || degree > LIMITS.degree) {
    throw new ModelError(`Its degree is ${degree}, and the limit is 1 to ${LIMITS.degree}.`);
  }
  return degree;
}

export function axisOf(element: Element, direction: Direction): Axis {
  const { basis, matrices, steps } = element.form;
  if (!basis) throw new ModelError('No "cstype" comes before it.');
  const index = direction === 'u' ? 0 : 1;
  const degree = degreeOf(element, index);
  const values = element.parameters[direction] ?? [];
  const statement = `"parm ${direction}"`;
  const fewest = basis === 'bspline' ? 2 * degree + 2 : 2;
  if (values.length < fewest)
    throw new ModelError(`Its ${statement} has ${values.length} values, and needs at least ${fewest}.`);
  if (values.some((value, i) => i > 0 && (value < values[i - 1] || (basis !== 'bspline' && value === values[i - 1])))) {
    throw new ModelError(`The values of its ${statement} do not ascend.`);
  }
  if (basis === 'cardinal') return matrixAxis(3, CATMULL_ROM, 1, values);
  if (basis === 'bmatrix') return matrixAxis(degree, matrices[direction] ?? [], steps?.[index] ?? 0, values);
  if (basis === 'taylor') {
    const identity = upTo((degree + 1) ** 2).map((i) => (i % (degree + 2) === 0 ? 1 : 0));
    return matrixAxis(degree, identity, degree + 1, values);
  }
  const knots =
    basis === 'bspline'
      ? values
      : clampedKnots(
          degree,
          values.slice(1, -1).flatMap((value) => repeated(value, degree)),
          [values[0], values[values.length - 1]],
        );
  const count = knots.length - degree - 1;
  if (!(knots[degree] < knots[count])) throw new ModelError(`The knots of its ${statement} leave no domain.`);
  return { degree, count, knots, finalCount: count };
}
