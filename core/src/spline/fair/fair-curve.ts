import { toRadians } from '../../math/angles';
import { addScaled, angleBetween, distance, subtract, type Vec3 } from '../../math/vec3';
import { closestPointOnCurve, refineOnCurve } from '../curve/closest-point';
import { cornerParameters, cutCurve } from '../curve/corners';
import { curveDomain, curvePoint, curveTangent, isCurveClosed } from '../curve/evaluate';
import type { FittedCurve } from '../curve/fit';
import { joinChain } from '../curve/join';
import { curveLength, divideByLength } from '../curve/length';
import { evenSamples } from '../curve/shape';
import { basisOnBreaks } from '../knots/approximate';
import { breakpoints, evenBreaks, sampleParameters } from '../knots/knot-vector';
import { fitInBasis } from '../knots/least-squares';
import { splineToCurve } from '../knots/spline';
import type { NurbsCurve } from '../types';
import { smoothestWithin } from './smooth-net';

/** What stays as it is at the ends of a curve, or along the borders of a surface. */
export type Hold = 'nothing' | 'position' | 'tangent';

/** A sharper turn is taken to be meant. */
const KEPT_CORNER = toRadians(30);
const MAX_SPANS = 256;
const SAMPLES_PER_SPAN = 6;
/** Leaves room for the peaks between samples. */
const MARGIN = 0.97;

/** The total change of curvature along a curve, times its length. It is 0 for lines and arcs. */
export function unfairness(curve: NurbsCurve): number {
  const points = divideByLength(curve, 120).map((t) => curvePoint(curve, t));
  const chords = points.slice(1).map((point, i) => subtract(point, points[i]));
  const turns = chords.slice(1).map((chord, i) => angleBetween(chord, chords[i]));
  return chords.length * turns.slice(1).reduce((sum, turn, i) => sum + Math.abs(turn - turns[i]), 0);
}

/** `holds` says for the start and the end how many control points stay. */
function fairPiece(piece: NurbsCurve, closed: boolean, holds: number[], limit: number): FittedCurve {
  const unchanged = { curve: piece, deviation: 0 };
  const before = unfairness(piece);
  if (before < 1e-3) return unchanged;
  const total = curveLength(piece);
  const own = sampleParameters(piece.degree, piece.knots, 8).map((t) => ({
    at: curveLength(piece, [curveDomain(piece)[0], t]) / total,
    point: curvePoint(piece, t),
  }));
  const ownSpans = breakpoints(piece.degree, piece.knots).length - 1;
  // It is fitted by length first, or evening out its pace would use up the tolerance.
  for (let spans = Math.min(MAX_SPANS, Math.max(8, ownSpans)); ; spans = Math.min(MAX_SPANS, 2 * spans)) {
    const parameters = divideByLength(piece, spans * SAMPLES_PER_SPAN);
    const fractions = evenBreaks(parameters.length - 1);
    const points = parameters.map((t) => curvePoint(piece, t));
    const samples = [...own, ...points.map((point, i) => ({ at: fractions[i], point }))];
    const missOf = (curve: NurbsCurve): number =>
      samples.reduce((most, { at, point }) => {
        const gap = distance(curvePoint(curve, at), point);
        return gap <= most ? most : Math.max(most, refineOnCurve(curve, point, at).distance);
      }, 0);
    const fitted = splineToCurve(fitInBasis(basisOnBreaks(3, evenBreaks(spans), closed), fractions, points));
    const last = spans + 2;
    holds.forEach((count, side) => {
      if (count < 2) return;
      const tangent = curveTangent(piece, curveDomain(piece)[side], side ? 'before' : 'after');
      const next = addScaled(points.at(-side) ?? tangent, tangent, ((side ? -1 : 1) * total) / spans / 3);
      fitted.points.splice(3 * (side ? last - 1 : 1), 3, ...next);
    });
    if (missOf(fitted) > limit / 3 && spans < MAX_SPANS) continue;

    const held = new Set([...[0, 1].slice(0, holds[0]), ...[last, last - 1].slice(0, holds[1])]);
    const axis = { degree: 3, knots: fitted.knots, repeats: closed ? 3 : 0, smoothed: true };
    const curve = smoothestWithin(
      { points: fitted.points, axes: [axis, { degree: 0, knots: [0, 1], repeats: 0, smoothed: false }], held },
      (moves: Vec3[]) => ({ ...fitted, points: moves.flat().map((move, i) => fitted.points[i] + move) }),
      (tried) => missOf(tried) <= MARGIN * limit,
    );
    if (!curve || unfairness(curve) >= before) return unchanged;
    const back = evenSamples(curve, 3 * points.length).map((point, i, { length }) => {
      const guess = parameters[Math.round((i / (length - 1)) * (parameters.length - 1))];
      const { distance: gap } = refineOnCurve(piece, point, guess);
      return gap > MARGIN * limit ? closestPointOnCurve(piece, point).distance : gap;
    });
    const deviation = Math.max(missOf(curve), ...back);
    return deviation <= limit ? { curve, deviation } : fairPiece(piece, closed, holds, (0.95 * limit ** 2) / deviation);
  }
}

/** The curve with its wobbles taken out, nowhere further than `limit` from where it was. Corners stay, and so do lines and arcs. */
export function fairCurve(curve: NurbsCurve, limit: number, hold: Hold): FittedCurve {
  const closed = isCurveClosed(curve);
  const [start, end] = curveDomain(curve);
  const corners = cornerParameters(curve).filter(
    (t) => angleBetween(curveTangent(curve, t === start ? end : t, 'before'), curveTangent(curve, t)) > KEPT_CORNER,
  );
  const atEnds = closed ? 0 : ['nothing', 'position', 'tangent'].indexOf(hold);
  if (corners.length === 0) return fairPiece(curve, closed, [atEnds, atEnds], limit);
  const pieces = cutCurve(curve, corners);
  const faired = pieces.map((piece, i) =>
    fairPiece(
      piece,
      false,
      [0, pieces.length - 1].map((outer) => (i === outer && !closed ? atEnds : 1)),
      limit,
    ),
  );
  const deviation = Math.max(...faired.map((each) => each.deviation));
  return { curve: deviation > 0 ? joinChain({ curves: faired.map((each) => each.curve), closed }) : curve, deviation };
}
