import { intervalAt } from '../../math/sorted';

/**
 * The B-spline basis of each span as polynomials in a parameter that runs from -1 to 1 over the span.
 * Centring the parameter keeps the coefficients small, so high degrees lose few digits.
 */
export class PowerBasis {
  /** The distinct knots of the domain. */
  readonly breaks: number[];
  /** For each span, the first control point that has a say in it. */
  readonly firstPoints: number[] = [];
  private readonly matrices: (number[] | undefined)[] = [];
  private lastSpan = 0;

  constructor(
    readonly degree: number,
    private readonly knots: readonly number[],
  ) {
    this.breaks = [knots[degree]];
    for (let i = degree; i < knots.length - degree - 1; i++) {
      if (knots[i + 1] <= knots[i]) continue;
      this.breaks.push(knots[i + 1]);
      this.firstPoints.push(i - degree);
      this.matrices.push(undefined);
    }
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

  /** Entry i · (degree + 1) + k is the coefficient of power k in the span's function i. */
  matrix(span: number): number[] {
    return (this.matrices[span] ??= this.computeMatrix(span));
  }

  /** The Cox-de Boor recurrence, on polynomials instead of numbers. */
  private computeMatrix(span: number): number[] {
    const { degree, knots, breaks } = this;
    const order = degree + 1;
    const last = this.firstPoints[span] + degree;
    const half = (breaks[span + 1] - breaks[span]) / 2;
    const matrix: number[] = [];
    for (let i = 0; i < order * order; i++) matrix.push(0);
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
