import { knotDomain, type Interval } from '../basis';
import { breakpoints, grevilleParameters, repeated } from './knot-vector';
import { clampSpline, reverseKnots, subSpline } from './range';
import { removeKnot } from './remove';
import { combineRows, mixRows, type Spline } from './spline';

/**
 * Whether the end spans can simply carry on. That keeps lines and conics exact, but a cubic with short end spans
 * would swing wildly.
 */
export function extendsNaturally({ degree, rows, rational }: Spline): boolean {
  return degree <= 2 || (rational && rows.some((row) => Math.abs(row[3] / rows[0][3] - 1) > 1e-9));
}

/** The same spline over another interval, which may reach past either end of its domain. It keeps its parameters. */
export function splineOver(spline: Spline, [from, to]: Interval): Spline {
  const [start, end] = knotDomain(spline.degree, spline.knots);
  const isNatural = extendsNaturally(spline);
  const longer = extendEnd(clampSpline(spline), to - end, isNatural);
  const whole = from < start ? mirrored(extendEnd(mirrored(longer), start - from, isNatural)) : longer;
  return from > start || to < end ? subSpline(whole, from, to) : whole;
}

/** As a function of -t. */
const mirrored = (spline: Spline): Spline => ({
  ...spline,
  knots: spline.knots.map((knot) => 0 - knot).reverse(),
  rows: spline.rows.toReversed(),
});

function extendEnd(spline: Spline, by: number, isNatural: boolean): Spline {
  const { degree, knots, rows, rational } = spline;
  const [start, end] = knotDomain(degree, knots);
  if (!(by > 1e-12 * (end - start))) return spline;
  const added = isNatural ? by : Math.min(by, end - start);
  const piece = isNatural ? continuation(spline, added) : reflection(spline, added);
  const inner = piece.knots.slice(degree + 1, -degree - 1);
  let joined: Spline = {
    ...spline,
    knots: [...knots.slice(0, -1), ...inner, ...repeated(end + added, degree + 1)],
    rows: [...rows, ...piece.rows.slice(1)],
  };
  // An arc of half a turn or more in one span would need weights below zero.
  const spare = isNatural ? (rational && degree > 1 ? 0 : degree) : 2;
  for (let count = 0; count < spare; count++) joined = removeKnot(joined, end)?.spline ?? joined;
  return extendEnd(joined, by - added, isNatural);
}

/** The polynomial of the last span, by de Casteljau's algorithm beyond its end. */
function continuation(spline: Spline, by: number): Spline {
  const [from, to] = breakpoints(spline.degree, spline.knots).slice(-2);
  const rows: number[][] = [];
  for (let level = subSpline(spline, from, to).rows; level.length > 0;) {
    rows.push(level[level.length - 1]);
    const before = level;
    level = before.slice(1).map((row, i) => mixRows(before[i], row, 1 + by / (to - from)));
  }
  return { ...spline, knots: [...repeated(to, spline.degree + 1), ...repeated(to + by, spline.degree + 1)], rows };
}

/** C(end + s) = C(end - s) + 2 s C'(end). It keeps the curvature, and bends no more than the spline itself does. */
function reflection(spline: Spline, by: number): Spline {
  const { degree } = spline;
  const [, end] = knotDomain(degree, spline.knots);
  const { knots, rows } = subSpline(spline, end - by, end);
  const rate = degree / (end - knots[knots.length - degree - 2]);
  const beyond = reverseKnots(degree, knots).map((knot) => knot + by);
  const [before, last] = rows.slice(-2);
  const moved = grevilleParameters(degree, beyond).map((t, i) => {
    const factor = 2 * (t - end) * rate;
    return combineRows([rows[rows.length - 1 - i], last, before], [1, factor, -factor]);
  });
  return { ...spline, knots: beyond, rows: moved };
}
