import { raiseDegree } from './degree';
import { insertKnots } from './insert';
import { interiorKnots, multiplicity, repeated, rescaleKnots } from './knot-vector';
import { isPeriodic } from './periodic';
import { clampSpline } from './range';
import { asRational, type Spline } from './spline';

/** Knots of different splines on [0, 1] that are this close become one. */
const SAME_KNOT = 1e-10;

/** A knot repeated more often than the degree allows a gap, which no construction can use. */
function withoutBreaks(spline: Spline): Spline {
  const { degree, knots, rows } = spline;
  const kept = (_: unknown, i: number): boolean => i <= degree || i >= rows.length || knots[i] !== knots[i + degree];
  return { ...spline, knots: knots.filter(kept), rows: rows.filter(kept) };
}

/** The same shapes with one degree and one knot vector on [0, 1]; clamped, unless they are periodic alike. */
export function makeCompatible(splines: readonly Spline[]): Spline[] {
  const rational = splines.some((spline) => spline.rational);
  const unit = splines.map((spline) => ({
    ...(rational ? asRational(spline) : spline),
    knots: rescaleKnots(spline.degree, spline.knots, [0, 1]),
  }));
  const model = unit[0];
  const alike = ({ degree, knots }: Spline): boolean =>
    degree === model.degree &&
    knots.length === model.knots.length &&
    knots.every((knot, i) => Math.abs(knot - model.knots[i]) <= SAME_KNOT);
  if (unit.every((spline) => alike(spline) && isPeriodic(spline))) {
    return unit.map((spline) => ({ ...spline, knots: model.knots }));
  }

  const degree = Math.max(...unit.map((spline) => spline.degree));
  const raised = unit.map((spline) => raiseDegree(clampSpline(spline), degree));
  const shared = new Map<number, number>();
  let latest = 0;
  for (const knot of raised.flatMap(({ knots }) => knots).sort((a, b) => a - b)) {
    if (knot - latest > SAME_KNOT) latest = knot;
    shared.set(knot, 1 - knot <= SAME_KNOT ? 1 : latest);
  }
  const snapped = raised.map((spline) =>
    withoutBreaks(clampSpline({ ...spline, knots: spline.knots.map((knot) => shared.get(knot) ?? knot) })),
  );
  const wanted = [...new Set(snapped.flatMap(({ knots }) => interiorKnots(degree, knots)))].map((t) => ({
    t,
    count: Math.max(...snapped.map(({ knots }) => multiplicity(knots, t))),
  }));
  return snapped.map((spline) =>
    insertKnots(
      spline,
      wanted.flatMap(({ t, count }) => repeated(t, count - multiplicity(spline.knots, t))),
    ),
  );
}
