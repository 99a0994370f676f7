import { distance, unpackPoints } from '../../math/vec3';
import { raiseDegree } from '../knots/degree';
import { clampSpline } from '../knots/range';
import { asRational, curveToSpline, mixRows, splineToCurve, type Spline } from '../knots/spline';
import type { NurbsCurve } from '../types';
import { curveEnd, curveSize, curveStart } from './evaluate';
import { curveLength } from './length';
import { bezierSegments, reverseCurve, withDomain } from './split';

/** Splines that lie head to tail, as one. Each keeps the width of its domain, and ends that differ meet halfway. */
export function concatenateSplines(splines: readonly Spline[]): Spline {
  const degree = Math.max(...splines.map((spline) => spline.degree));
  const rational = splines.some((spline) => spline.rational);
  const [first, ...rest] = splines.map((spline) =>
    raiseDegree(clampSpline(rational ? asRational(spline) : spline), degree),
  );
  const knots = first.knots.slice(0, -1);
  const rows = first.rows.slice();
  for (const next of rest) {
    const joint = rows.length - 1;
    const factor = rational ? rows[joint][3] / next.rows[0][3] : 1;
    const [head, ...tail] = next.rows.map((row) => row.map((value) => value * factor));
    rows[joint] = mixRows(rows[joint], head, 0.5);
    for (const row of tail) rows.push(row);
    const shift = knots[knots.length - 1] - next.knots[0];
    for (const knot of next.knots.slice(degree + 1, -1)) knots.push(knot + shift);
  }
  return { degree, knots: [...knots, knots[knots.length - 1]], rows, rational };
}

/** Curves that lie head to tail, as one. Each keeps the width of its domain. */
export function concatenateCurves(curves: readonly NurbsCurve[]): NurbsCurve {
  return splineToCurve(concatenateSplines(curves.map(curveToSpline)));
}

/** As `concatenateCurves`, but on [0, 1], where each curve's share is in proportion to its length. */
export function concatenateByLength(curves: readonly NurbsCurve[]): NurbsCurve {
  const lengths = curves.map((curve) => curveLength(curve));
  const negligible = 1e-12 * Math.max(...lengths);
  const pieces = curves.flatMap((curve, i) => (lengths[i] > negligible ? [withDomain(curve, [0, lengths[i]])] : []));
  return withDomain(concatenateCurves(pieces.length > 0 ? pieces : curves), [0, 1]);
}

export interface Chain {
  /** Head to tail, reversed where need be. */
  curves: NurbsCurve[];
  /** Where each came in the input. */
  indices: number[];
  closed: boolean;
}

/** Sorts curves into runs whose ends meet within the tolerance. Each run goes the way of its earliest curve. */
export function chainCurves(curves: readonly NurbsCurve[], tolerance: number): Chain[] {
  const unused = new Set(curves.keys());
  const ends = curves.map((curve) => [curveStart(curve), curveEnd(curve)]);
  const isLoop = (index: number): boolean => distance(ends[index][0], ends[index][1]) <= tolerance;
  const chains: Chain[] = [];
  for (const seed of unused) {
    unused.delete(seed);
    const chain: Chain = { curves: [curves[seed]], indices: [seed], closed: isLoop(seed) };
    const tips = ends[seed].slice();
    for (const tip of [1, 0]) {
      while (!chain.closed) {
        const [nearest] = [...unused]
          .filter((index) => !isLoop(index))
          .flatMap((index) => [0, 1].map((end) => ({ index, end, gap: distance(ends[index][end], tips[tip]) })))
          .filter(({ gap }) => gap <= tolerance)
          .sort((a, b) => a.gap - b.gap);
        if (!nearest) break;
        const { index, end } = nearest;
        const place = tip === 1 ? chain.curves.length : 0;
        chain.curves.splice(place, 0, end === tip ? reverseCurve(curves[index]) : curves[index]);
        chain.indices.splice(place, 0, index);
        unused.delete(index);
        tips[tip] = ends[index][1 - end];
        chain.closed = distance(tips[0], tips[1]) <= tolerance;
      }
    }
    chains.push(chain);
  }
  return chains;
}

/** One curve, exactly closed if the chain is. */
export function joinChain({ curves, closed }: Pick<Chain, 'curves' | 'closed'>): NurbsCurve {
  const joined = concatenateByLength(curves);
  return closed ? { ...joined, points: [...joined.points.slice(0, -3), ...joined.points.slice(0, 3)] } : joined;
}

/** The same shape without the spans in which it stands still, as where a point of a polyline was clicked twice. */
export function withoutIdleSpans(curve: NurbsCurve): NurbsCurve {
  const points = unpackPoints(curve.points);
  const negligible = 1e-12 * curveSize(curve);
  if (points.every((point, i) => i === 0 || distance(point, points[i - 1]) > negligible)) return curve;
  const spans = bezierSegments(curve);
  const moving = spans.filter((span) => curveSize(span) > negligible);
  return moving.length === 0 || moving.length === spans.length ? curve : concatenateCurves(moving);
}
