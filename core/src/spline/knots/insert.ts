import { findSpan, knotDomain } from '../basis';
import { multiplicity, snapToKnot } from './knot-vector';
import { mixRows, type Spline } from './spline';

/** Boehm's insertion. Knots outside the domain, or that already have the degree's multiplicity, are skipped. */
export function insertKnots(spline: Spline, added: readonly number[]): Spline {
  const { degree } = spline;
  const [start, end] = knotDomain(degree, spline.knots);
  const knots = spline.knots.slice();
  const rows = spline.rows.slice();
  for (const asked of added) {
    const t = snapToKnot(degree, knots, asked);
    if (!(t >= start && t <= end) || multiplicity(knots, t) >= degree) continue;
    const span = findSpan(degree, knots, t);
    const blended: number[][] = [];
    for (let i = span - degree + 1; i <= span; i++) {
      blended.push(mixRows(rows[i - 1], rows[i], (t - knots[i]) / (knots[i + degree] - knots[i])));
    }
    rows.splice(span - degree + 1, degree - 1, ...blended);
    knots.splice(span + 1, 0, t);
  }
  return { ...spline, knots, rows };
}
