import { asDoubles, doubles } from '../../math/doubles';
import type { NurbsCurve } from '../types';
import { PowerBasis } from './power-basis';

/** A curve of points (u, v, 0), made ready for many evaluations. Results are left in its fields. */
export class CompiledPlaneCurve {
  u = NaN;
  v = NaN;
  /** The derivative. */
  du = NaN;
  dv = NaN;
  readonly basis: PowerBasis;
  /** Per span: its origin, then the weighted u, weighted v and weight for each power. */
  private readonly spans: number[][];

  constructor(curve: NurbsCurve) {
    this.basis = new PowerBasis(curve.degree, curve.knots);
    const points = asDoubles(curve.points);
    const weights = curve.weights && asDoubles(curve.weights);
    this.spans = this.basis.firstPoints.map((_, span) => compileSpan(this.basis, span, points, weights));
  }

  evaluate(t: number): void {
    const { basis } = this;
    const span = basis.spanAt(t);
    const terms = this.spans[span];
    const rate = 2 / (basis.breaks[span + 1] - basis.breaks[span]);
    const s = (t - basis.breaks[span]) * rate - 1;
    let u = 0;
    let v = 0;
    let w = 0;
    let du = 0;
    let dv = 0;
    let dw = 0;
    for (let at = terms.length - 3; at >= 2; at -= 3) {
      du = du * s + u;
      dv = dv * s + v;
      dw = dw * s + w;
      u = u * s + terms[at];
      v = v * s + terms[at + 1];
      w = w * s + terms[at + 2];
    }
    u /= w;
    v /= w;
    this.u = terms[0] + u;
    this.v = terms[1] + v;
    this.du = ((du - dw * u) * rate) / w;
    this.dv = ((dv - dw * v) * rate) / w;
  }
}

function compileSpan(basis: PowerBasis, span: number, points: number[], weights: number[] | undefined): number[] {
  const { degree } = basis;
  const first = basis.firstPoints[span];
  const matrix = basis.matrix(span);
  const terms = doubles(2 + 3 * (degree + 1));
  terms[0] = points[3 * first];
  terms[1] = points[3 * first + 1];
  for (let k = 0; k <= degree; k++) {
    let u = 0;
    let v = 0;
    let w = 0;
    for (let i = 0; i <= degree; i++) {
      const coefficient = matrix[i * (degree + 1) + k] * (weights ? weights[first + i] : 1);
      u += coefficient * (points[3 * (first + i)] - terms[0]);
      v += coefficient * (points[3 * (first + i) + 1] - terms[1]);
      w += coefficient;
    }
    terms[2 + 3 * k] = u;
    terms[3 + 3 * k] = v;
    terms[4 + 3 * k] = w;
  }
  return terms;
}
