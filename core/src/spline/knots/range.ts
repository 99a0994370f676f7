import { ModelError } from '../../errors/model-error';
import { clampTo, findSpan, knotDomain } from '../basis';
import { snapToKnot, spanIntervals } from './knot-vector';
import { mixRows, type Spline } from './spline';

/** Runs de Boor's triangle at each end, which leaves the points of the clamped piece. */
function cut(spline: Spline, start: number, end: number): Spline {
  const { degree } = spline;
  const first = findSpan(degree, spline.knots, start, 'after');
  const last = findSpan(degree, spline.knots, end, 'before');
  const rows = spline.rows.slice(first - degree, last + 1);
  const knots = spline.knots.slice(first - degree, last + degree + 2);
  const count = rows.length;
  for (let level = 1; level <= degree; level++) {
    for (let i = 0; i <= degree - level; i++) {
      rows[i] = mixRows(rows[i], rows[i + 1], (start - knots[i + level]) / (knots[i + degree + 1] - knots[i + level]));
    }
  }
  knots.fill(start, 0, degree + 1);
  for (let level = 1; level <= degree; level++) {
    for (let i = count - 1; i >= count - 1 - degree + level; i--) {
      rows[i] = mixRows(rows[i - 1], rows[i], (end - knots[i]) / (knots[i + degree + 1 - level] - knots[i]));
    }
  }
  knots.fill(end, count);
  return { ...spline, knots, rows };
}

/** The clamped piece between two parameters, which it keeps. */
export function subSpline(spline: Spline, from: number, to: number): Spline {
  const domain = knotDomain(spline.degree, spline.knots);
  const asked = [clampTo(domain, from), clampTo(domain, to)];
  if (!(asked[0] < asked[1]))
    throw new ModelError('That would leave a piece of no length. Pick a place away from the ends.');
  const [start, end] = asked.map((t) => snapToKnot(spline.degree, spline.knots, t));
  return start < end ? cut(spline, start, end) : cut(spline, asked[0], asked[1]);
}

export function clampSpline(spline: Spline): Spline {
  return cut(spline, ...knotDomain(spline.degree, spline.knots));
}

export function bezierPieces(spline: Spline): Spline[] {
  return spanIntervals(spline.degree, spline.knots).map(([start, end]) => cut(spline, start, end));
}

/** The knots of the same spline run backwards over the same domain. */
export function reverseKnots(degree: number, knots: readonly number[]): number[] {
  const [start, end] = knotDomain(degree, knots);
  return knots.map((knot) => (knot === start ? end : start + (end - knot))).reverse();
}

export function splineRowAt({ degree, knots, rows }: Spline, t: number): number[] {
  return blossom({ degree, knots, rows }, findSpan(degree, knots, t), new Array<number>(degree).fill(t));
}

/** The polar form of one span. At `degree` successive knots of any basis it gives that basis's control value. */
export function blossom({ degree, knots, rows }: Omit<Spline, 'rational'>, span: number, at: number[]): number[] {
  const work = rows.slice(span - degree, span + 1);
  for (let level = 1; level <= degree; level++) {
    for (let k = 0; k <= degree - level; k++) {
      const low = knots[span - degree + k + level];
      work[k] = mixRows(work[k], work[k + 1], (at[level - 1] - low) / (knots[span + k + 1] - low));
    }
  }
  return work[0];
}
