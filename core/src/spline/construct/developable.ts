import { ModelError } from '../../errors/model-error';
import { angleBetween, cross, distance, dot, length, subtract, type Vec3 } from '../../math/vec3';
import { closestPointOnCurve } from '../curve/closest-point';
import { cornerParameters, moveSeam } from '../curve/corners';
import { curveEnd, curvePoint, curveSize, curveStart, curveTangent, isCurveClosed } from '../curve/evaluate';
import { rulerOf } from '../curve/ruler';
import { areaVector } from '../curve/shape';
import { reverseCurve } from '../curve/split';
import { approximateRows, basisOnBreaks } from '../knots/approximate';
import { evenBreaks, grevilleParameters, uniformKnots } from '../knots/knot-vector';
import { splineToSurface } from '../knots/spline';
import type { NurbsCurve } from '../types';
import type { BuiltSurface } from './types';

const RULINGS = 65;
/** The ends of a ruling advance at 1 - slope and 1 + slope, so rulings fan out by at most 9 to 1 and never cross. */
const MAX_SLOPE = 0.8;
/** Settles the rulings where any would do, as on a flat stretch. */
const SMOOTHING = 1e-5;
const REFINEMENTS = 16;

export interface Developable extends BuiltSurface {
  /** The largest angle between the normals at the two ends of a ruling, in radians. It is 0 on a true developable. */
  warp: number;
  /** The ends of that ruling. */
  warpedRuling: Vec3[];
}

function aligned(first: NurbsCurve, second: NurbsCurve): NurbsCurve {
  if (isCurveClosed(first) !== isCurveClosed(second)) {
    throw new ModelError(
      'One curve is closed and the other is open. Pick two of a kind.',
      [first, second].map(curveStart),
    );
  }
  if (isCurveClosed(first)) {
    const turned = dot(areaVector(first), areaVector(second)) < 0 ? reverseCurve(second) : second;
    return moveSeam(turned, closestPointOnCurve(turned, curveStart(first)).t);
  }
  const [a, b, c, d] = [curveStart(first), curveEnd(first), curveStart(second), curveEnd(second)];
  return distance(a, d) + distance(b, c) < distance(a, c) + distance(b, d) ? reverseCurve(second) : second;
}

/** The skew at each place, out of its candidates, with the least squared warp in all. By dynamic programming. */
function bestSkews(
  places: number[],
  candidates: number[][],
  warpAt: (place: number, skew: number) => number,
): number[] {
  let costs = candidates[0].map(() => 0);
  const links = candidates.slice(1).map((skews, i) => {
    const step = places[i + 1] - places[i];
    const best = skews.map((skew) => {
      let [cost, link] = [Infinity, 0];
      candidates[i].forEach((before, k) => {
        const slope = (skew - before) / step;
        const total = Math.abs(slope) <= MAX_SLOPE ? costs[k] + SMOOTHING * slope * slope : Infinity;
        if (total < cost) [cost, link] = [total, k];
      });
      return { cost: cost < Infinity ? cost + warpAt(places[i + 1], skew) ** 2 : cost, link };
    });
    costs = best.map(({ cost }) => cost);
    return best.map(({ link }) => link);
  });
  const chosen = [0];
  for (const row of links.reverse()) chosen.unshift(row[chosen[0]]);
  return chosen.map((k, i) => candidates[i][k]);
}

/**
 * The ruled surface between two curves whose rulings twist least. A ruling joins the fractions place - skew and
 * place + skew of their lengths, and the first and last join their ends. With no twist the surface is developable.
 */
export function developableBetween(first: NurbsCurve, other: NurbsCurve, tolerance: number): Developable {
  const corners = [first, other].flatMap((curve) => cornerParameters(curve).map((t) => curvePoint(curve, t)));
  if (corners.length > 0)
    throw new ModelError('A sheet cannot bend round the marked corners. Split the curves there.', corners);
  const curves = [first, aligned(first, other)];
  const size = Math.max(...curves.map(curveSize));
  if (curves.some((curve) => curveSize(curve) <= tolerance)) throw new ModelError('A curve has no length.');
  const parametersAt = (place: number, skew: number): number[] =>
    [place - skew, place + skew].map((fraction, i) =>
      rulerOf(curves[i]).parameterAt(Math.min(Math.max(fraction, 0), 1)),
    );
  const endsAt = (place: number, skew: number): Vec3[] =>
    parametersAt(place, skew).map((t, i) => curvePoint(curves[i], t));
  function warpAt(place: number, skew: number): number {
    const parameters = parametersAt(place, skew);
    const ruling = subtract(curvePoint(curves[1], parameters[1]), curvePoint(curves[0], parameters[0]));
    const [a, b] = parameters.map((t, i) => cross(curveTangent(curves[i], t), ruling));
    return Math.min(length(a), length(b)) > Math.max(tolerance, 1e-9 * size) ? angleBetween(a, b) : 0;
  }

  // The skews are the control values of a spline, which is then as smooth and no steeper.
  const knots = uniformKnots(3, RULINGS);
  const places = grevilleParameters(3, knots);
  let skews = places.map(() => 0);
  for (let pass = 0, step = 0.005; pass <= REFINEMENTS; pass++, step *= 0.6) {
    const reach = pass === 0 ? 80 : 3;
    const offsets = Array.from({ length: 2 * reach + 1 }, (_, k) => (k - reach) * step);
    const candidates = skews.map((skew, i) =>
      i === 0 || i === RULINGS - 1 ? [0] : offsets.map((offset) => skew + offset),
    );
    skews = bestSkews(places, candidates, warpAt);
  }
  const law: NurbsCurve = { degree: 3, knots, points: skews.flatMap((skew) => [skew, 0, 0]) };
  const skewAt = (place: number): number => curvePoint(law, place)[0];

  const rowAt = (place: number): number[] => endsAt(place, skewAt(place)).flat();
  const { spline, deviation } = approximateRows(rowAt, basisOnBreaks(3, evenBreaks(8)), tolerance / 4);
  const worst = evenBreaks(4 * RULINGS)
    .map((place) => ({ place, warp: warpAt(place, skewAt(place)) }))
    .reduce((most, each) => (each.warp > most.warp ? each : most));
  return {
    surface: splineToSurface(spline, 'u', { degree: 1, knots: [0, 0, 1, 1] }),
    deviation,
    warp: worst.warp,
    warpedRuling: endsAt(worst.place, skewAt(worst.place)),
  };
}
