import { asDoubles, doubles } from '../../math/doubles';
import { intervalAt } from '../../math/sorted';

/**
 * The B-spline basis of each span as polynomials in a parameter that runs from -1 to 1 over the span.
 * Centring the parameter keeps the coefficients small, so high degrees lose few digits.
 */
export class PowerBasis {
  /** The distinct knots of the domain. */
  readonly breaks: number[];
  /** For each span, the first control point that has a say in it. */
  readonly firstPoints: number[];
  private readonly knots: number[];
  private lastSpan = 0;

  constructor(
    readonly degree: number,
    knots: readonly number[],
  ) {
    this.knots = asDoubles(knots);
    const breaks = [knots[degree]];
    const firstPoints: number[] = [];
    for (let i = degree; i < knots.length - degree - 1; i++) {
      if (knots[i + 1] <= knots[i]) continue;
      breaks.push(knots[i + 1]);
      firstPoints.push(i - degree);
    }

    this.breaks = asDoubles(breaks);
    this.firstPoints = firstPoints.slice();
  }

  /** A knot belongs to the span before it. */
  spanAt(t: number): number {
    const { breaks, lastSpan } = this;
    if (t > breaks[lastSpan] && t <= breaks[lastSpan + 1]) return lastSpan;
    return (this.lastSpan = intervalAt(breaks, t));
  }

  /** How many continuous derivatives the knots promise where the span begins. */
  continuityBefore(span: number): number {
    return this.degree - (this.firstPoints[span] - this.firstPoints[span - 1]);
  }

  /**
   * Entry i · (degree + 1) + k is the coefficient of power k in the span's function i. This is the Cox-de Boor
   * recurrence, on polynomials instead of numbers.
   */
  matrix(span: number): number[] {
    const { degree, knots, breaks } = this;
    const order = degree + 1;
    const last = this.firstPoints[span] + degree;
    const half = (breaks[span + 1] - breaks[span]) / 2;
    const matrix = doubles(order * order);
    for (let i = 0; i < order * order; i++) matrix[i] = 0;
    matrix[0] = 1;
    for (let level = 1; level <= degree; level++) {
      for (let i = level - 1; i >= 0; i--) {
        const low = knots[last + 1 + i - level];
        const width = knots[last + 1 + i] - low;
        const constant = (breaks[span] - low + half) / width;
        const slope = half / width;
        for (let k = level, at = i * order + level; k >= 0; k--, at--) {
          const rising = constant * matrix[at] + (k > 0 ? slope * matrix[at - 1] : 0);
          matrix[at + order] += rising;
          matrix[at] -= rising;
        }
      }
    }
    return matrix;
  }
}
