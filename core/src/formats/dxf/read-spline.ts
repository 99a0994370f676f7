import { LIMITS } from '../../document/limits';
import { ModelError } from '../../errors/model-error';
import { distance, length, normalize, pointAt, scale, type Vec3 } from '../../math/vec3';
import { curveSize, isCurveClosed } from '../../spline/curve/evaluate';
import { interpolateCurve } from '../../spline/curve/interpolate';
import { clampCurve } from '../../spline/curve/split';
import { continuousPieces, mayJump } from '../../spline/knots/continuous-pieces';
import { interpolateInBasis, spacedParameters, type Condition } from '../../spline/knots/interpolate';
import { clampedKnots, uniformKnots } from '../../spline/knots/knot-vector';
import { curveToSpline, splineToCurve } from '../../spline/knots/spline';
import { gapsBetween } from '../../spline/point-gaps';
import type { NurbsCurve } from '../../spline/types';
import { withEnds } from '../flat/outline';
import type { DxfRecord } from './records';

/** A closed spline with rounded knots misses its start by up to about this fraction of its size. */
const CLOSING_GAP = 1e-5;

export const isMarkedClosed = (spline: DxfRecord): boolean => (spline.number(70, 0) & 1) > 0;

/** A cubic with a knot at each point, spaced by chord length. An end without a tangent has no curvature. */
function throughFitPoints(record: DxfRecord): NurbsCurve[] {
  const listed = record.points(11).map(({ point }) => point);
  const size = curveSize({ points: listed.flat() });
  const differ = (a: Vec3, b: Vec3): boolean => distance(a, b) > 1e-9 * size;
  const points = listed.filter((point, i) => i === 0 || differ(point, listed[i - 1]));
  if (points.length < 2) throw new ModelError('It has too few points.');
  if (isMarkedClosed(record)) {
    const cycle = differ(points[0], points[points.length - 1]) ? points : points.slice(0, -1);
    if (cycle.length > 2) return [interpolateCurve(cycle, { closed: true })];
  }
  const gaps = gapsBetween(points, false);
  const [parameters, speed] = [spacedParameters(gaps, 'chord'), gaps.reduce((sum, gap) => sum + gap)];
  const [start, end] = [12, 13].map((code, t): Condition => {
    const tangent = record.point(code, [0, 0, 0]);
    return length(tangent) > 0
      ? { t, value: scale(normalize(tangent), speed), order: 1 }
      : { t, value: tangent, order: 2 };
  });
  const places = points.map((value, i) => ({ t: parameters[i], value }));
  const conditions = [places[0], start, ...places.slice(1, -1), end, places[places.length - 1]];
  return [
    splineToCurve(interpolateInBasis({ degree: 3, knots: clampedKnots(3, parameters.slice(1, -1)) }, conditions)),
  ];
}

function knotsOf(record: DxfRecord, degree: number, count: number): number[] {
  const knots = record.has(40) ? record.numbers(40) : uniformKnots(degree, count);
  if (knots.length !== count + degree + 1) throw new ModelError('Its knots do not match its points and degree.');
  const span = knots[count] - knots[degree];
  // Rounding can part the copies of a knot, either way.
  for (let i = 1; i < knots.length; i++) if (Math.abs(knots[i] - knots[i - 1]) < 1e-12 * span) knots[i] = knots[i - 1];
  if (span > 1e-30 && knots.every((knot, i) => i === 0 || knot >= knots[i - 1])) return knots;
  throw new ModelError('Its knots do not ascend.');
}

function exactlyClosed(curve: NurbsCurve, isMarked: boolean): NurbsCurve {
  const meets = isCurveClosed(curve, isMarked ? CLOSING_GAP * curveSize(curve) : undefined);
  return meets ? withEnds(curve, pointAt(curve.points, 0), pointAt(curve.points, 0)) : curve;
}

/** Control points count where there are both kinds. A spline whose spans do not meet gives several curves. */
export function readSpline(record: DxfRecord): NurbsCurve[] {
  if (!record.has(10)) return throughFitPoints(record);
  const [degree, points, weights] = [record.number(71, 3), record.points(10), record.numbers(41)];
  if (degree > LIMITS.degree) throw new ModelError(`Its degree is above ${LIMITS.degree}, which is the limit.`);
  if (!Number.isInteger(degree) || degree < 1 || points.length <= degree) {
    throw new ModelError('It has too few points for its degree.');
  }
  const isRational = weights.some((weight) => weight !== weights[0]);
  if (isRational && (weights.length !== points.length || !weights.every((weight) => weight > 1e-12 && weight < 1e12))) {
    throw new ModelError('It needs one positive weight for each point.');
  }
  const knots = knotsOf(record, degree, points.length);
  const curve = { degree, knots, points: points.flatMap(({ point }) => point), ...(isRational && { weights }) };
  const pieces = mayJump(degree, knots) ? continuousPieces(curveToSpline(curve)).map(splineToCurve) : [curve];
  return pieces.map((piece) => exactlyClosed(clampCurve(piece), isMarkedClosed(record)));
}
