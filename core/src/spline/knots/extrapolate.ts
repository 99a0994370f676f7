import type { Interval } from '../basis';
import { blossom, clampSpline } from './range';
import type { Spline } from './spline';

/** The same spline over a wider domain, where its first and last spans carry on as the polynomials that they are. */
export function extrapolateSpline(original: Spline, [start, end]: Interval): Spline {
  const moveEnd = (spline: Spline, span: number, to: number, isMoved: (knot: number) => boolean): Spline => {
    const { degree } = spline;
    const knots = spline.knots.map((knot, i) => (isMoved(i) ? to : knot));
    const rows = spline.rows.map((row, i) =>
      i >= span - degree && i <= span ? blossom(spline, span, knots.slice(i + 1, i + degree + 1)) : row,
    );
    return { ...spline, knots, rows };
  };
  const clamped = clampSpline(original);
  const [degree, count] = [clamped.degree, clamped.rows.length];
  return moveEnd(
    moveEnd(clamped, degree, start, (i) => i <= degree),
    count - 1,
    end,
    (i) => i >= count,
  );
}
