import { ModelError } from '../../errors/model-error';
import { clampTo, knotDomain } from '../basis';
import { insertKnots } from './insert';
import {
  breakpoints,
  clampedKnots,
  evenBreaks,
  interiorKnots,
  isClamped,
  multiplicity,
  repeated,
  snapToKnot,
  spanIntervals,
} from './knot-vector';
import { isPeriodic, keepingPeriod, periodicSpline } from './periodic';
import { removeKnot } from './remove';
import { rowDistance, type Spline } from './spline';

/** Clamped ends on its end points; open is unclamped and stops short of them; closed is periodic. */
export type Closure = 'clamped' | 'open' | 'closed';

export function closureOf(spline: Spline): Closure {
  if (isPeriodic(spline)) return 'closed';
  return isClamped(spline.degree, spline.knots) ? 'clamped' : 'open';
}

/** Keeps the control points and changes the knots, so the shape changes. */
export function withClosure(spline: Spline, closure: Closure): Spline {
  const present = closureOf(spline);
  if (closure === present) return spline;
  const { rational } = spline;
  const domain = knotDomain(spline.degree, spline.knots);
  if (closure === 'closed') {
    const [first, second, last] = [spline.rows[0], spline.rows[1], spline.rows[spline.rows.length - 1]];
    const endsMeet = rowDistance(first, last, rational) <= 1e-9 * rowDistance(first, second, rational);
    const rows = endsMeet ? spline.rows.slice(0, -1) : spline.rows;
    if (rows.length < 3) throw new ModelError('Closing needs at least three control points. Insert a knot first.');
    return periodicSpline(spline.degree, evenBreaks(rows.length, domain), rows, rational);
  }
  const rows = present === 'closed' ? spline.rows.slice(0, -spline.degree) : spline.rows;
  const degree = Math.min(spline.degree, rows.length - 1);
  const own = interiorKnots(degree, spline.knots);
  const interior =
    own.length === rows.length - degree - 1 ? own : evenBreaks(rows.length - degree, domain).slice(1, -1);
  const knots = clampedKnots(degree, interior, domain);
  if (closure === 'open') {
    const step = (domain[1] - domain[0]) / (breakpoints(degree, knots).length - 1);
    for (let k = 1; k <= degree; k++) {
      knots[degree - k] -= k * step;
      knots[rows.length + k] += k * step;
    }
  }
  return { degree, knots, rows, rational };
}

/** Keeps the shape, and keeps a periodic spline periodic. */
export function addKnots(spline: Spline, knots: readonly number[]): Spline {
  return keepingPeriod(spline, (whole, everyPeriod) => insertKnots(whole, knots.flatMap(everyPeriod)));
}

/** One more knot, refusing a place that can take none. */
export function addKnot(spline: Spline, t: number): Spline {
  const refined = addKnots(spline, [t]);
  if (refined.rows.length > spline.rows.length) return refined;
  throw new ModelError('There are as many knots here as the degree allows. Pick another place.');
}

/** Puts a knot in the middle of every span. */
export function refineKnots(spline: Spline): Spline {
  return addKnots(
    spline,
    spanIntervals(spline.degree, spline.knots).map(([start, end]) => (start + end) / 2),
  );
}

/** Repeats a knot until a control point lies on the spline, so that moving it makes a corner. */
export function makeCorner(spline: Spline, t: number): Spline {
  return addKnots(spline, repeated(snapToKnot(spline.degree, spline.knots, t, 1e-3), spline.degree));
}

/** Among the knots that could be removed. */
export function nearestKnot(spline: Spline, t: number): number {
  const periodic = isPeriodic(spline);
  const candidates = breakpoints(spline.degree, spline.knots).slice(periodic ? 0 : 1, periodic ? undefined : -1);
  if (candidates.length === 0 || (periodic && spline.rows.length - spline.degree <= 3)) {
    throw new ModelError('There is no knot left to remove. Rebuild with a lower degree for fewer points.');
  }
  return candidates.reduce((best, candidate) => (Math.abs(candidate - t) < Math.abs(best - t) ? candidate : best));
}

/** Takes out one copy of the knot nearest to t, whether or not the shape can do without it. */
export function dropKnot(spline: Spline, t: number): Spline {
  const knot = nearestKnot(spline, t);
  const fewer = keepingPeriod(spline, (whole, everyPeriod) =>
    everyPeriod(knot).reduce((rest, copy) => removeKnot(rest, copy)?.spline ?? rest, whole),
  );
  if (fewer.rows.length === spline.rows.length) {
    throw new ModelError('Removing that knot would need a negative weight. Rebuild instead.');
  }
  return fewer;
}

/** The ends of the domain stay; so do the knots outside it, which the closure decides. */
export function isKnotMovable({ degree, knots }: Pick<Spline, 'degree' | 'knots'>, index: number): boolean {
  return index > degree && index < knots.length - degree - 1;
}

/** Slides one knot between its neighbours. It may join a neighbour unless that would break the spline. */
export function moveKnot(spline: Spline, index: number, t: number): Spline {
  const { degree, knots, rows, rational } = spline;
  if (!isKnotMovable(spline, index)) return spline;
  const [start, end] = knotDomain(degree, knots);
  const limit = (neighbour: number, farthest: number): number => {
    const full = neighbour === start || neighbour === end || farthest === neighbour;
    return full
      ? neighbour +
          Math.sign(knots[index] - neighbour) * Math.min(1e-3 * (end - start), Math.abs(knots[index] - neighbour))
      : neighbour;
  };
  const room = [limit(knots[index - 1], knots[index - degree]), limit(knots[index + 1], knots[index + degree])];
  const moved = knots.with(index, clampTo([room[0], room[1]], t));
  if (!isPeriodic(spline)) return { ...spline, knots: moved };
  return periodicSpline(degree, moved.slice(degree, -degree), rows.slice(0, -degree), rational);
}

/** Gives the control points another knot vector, refusing one that would tear the spline or leave it no domain. */
export function withKnots(spline: Spline, knots: number[]): Spline {
  const { degree, rows } = spline;
  if (knots.length !== spline.knots.length) {
    throw new ModelError(
      `${rows.length} points of degree ${degree} need ${spline.knots.length} knots, not ${knots.length}.`,
    );
  }
  const falling = knots.findIndex((knot, i) => i > 0 && knot < knots[i - 1]);
  if (falling > 0)
    throw new ModelError(`Knot ${falling + 1} is smaller than the one before it. Knots must not decrease.`);
  const [start, end] = knotDomain(degree, knots);
  if (start === end)
    throw new ModelError(`Knots ${degree + 1} and ${rows.length + 1} are the ends of the curve, so they must differ.`);
  const crowded = knots.find((knot) => multiplicity(knots, knot) > degree + (knot > start && knot < end ? 0 : 1));
  if (crowded !== undefined)
    throw new ModelError(`The knot ${crowded} comes too often for degree ${degree}. Change one of its copies.`);
  return { ...spline, knots };
}
