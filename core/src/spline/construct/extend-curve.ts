import { ModelError } from '../../errors/model-error';
import { planeFromNormal } from '../../math/plane';
import { addScaled, cross, length, scale } from '../../math/vec3';
import { parameterAt } from '../basis';
import { curveCurvature, curveDerivatives, curveDomain } from '../curve/evaluate';
import { concatenateCurves } from '../curve/join';
import { curveLength, parameterAtLength } from '../curve/length';
import { arcCurve, FULL_TURN, lineCurve } from '../curve/primitives';
import { subCurve, withDomain } from '../curve/split';
import { splineOver } from '../knots/extend';
import { breakpoints } from '../knots/knot-vector';
import { editCurve } from '../knots/spline';
import type { NurbsCurve } from '../types';
import { endFrame } from './match-curve';

/** Straight keeps the tangent, an arc the curvature too, and smooth carries on the way in which the curve bends. */
export type Extension = 'straight' | 'arc' | 'smooth';

const MAX_DOUBLINGS = 12;

/** Whether the last span is a line or a circular arc. */
function endsInArc(curve: NurbsCurve): boolean {
  const [from, to] = breakpoints(curve.degree, curve.knots).slice(-2);
  const bends = [0.1, 0.37, 0.9].map((part) => length(curveCurvature(curve, parameterAt([from, to], part))));
  return (Math.max(...bends) - Math.min(...bends)) * curveLength(curve, [from, to]) < 1e-9;
}

function smoothlyLonger(curve: NurbsCurve, by: number): NurbsCurve {
  const [start, end] = curveDomain(curve);
  const wanted = curveLength(curve) + by;
  let longer = curve;
  let step = Math.min(end - start, by / length(curveDerivatives(curve, end, 1, 'before')[1])) / 4;
  for (let round = 0; round < MAX_DOUBLINGS; round++) {
    const tried = editCurve(curve, (spline) => splineOver(spline, [start, end + (step *= 2)]));
    if (tried.weights?.some((weight) => weight <= 0)) break;
    longer = tried;
    if (curveLength(longer) >= wanted) return subCurve(longer, start, parameterAtLength(longer, wanted));
  }
  return longer;
}

/** Longer at its end by `by`, or as far as it can go: an arc stops short of a full turn. It keeps its parameters. */
export function extendUpTo(curve: NurbsCurve, by: number, style: Extension): NurbsCurve {
  if (style === 'smooth' && !endsInArc(curve)) return smoothlyLonger(curve, by);
  const { point, tangent, curvature } = endFrame(curve, 'end');
  const bend = style === 'straight' ? 0 : length(curvature);
  const [start, end] = curveDomain(curve);
  const isStraight = bend * by < 1e-9;
  if (isStraight && curve.degree === 1 && !curve.weights) return smoothlyLonger(curve, by);
  const centre = addScaled(point, curvature, 1 / bend ** 2);
  const piece = isStraight
    ? lineCurve(point, addScaled(point, tangent, by))
    : arcCurve(
        planeFromNormal(centre, cross(tangent, curvature), scale(curvature, -1)),
        1 / bend,
        0,
        Math.min(bend * by, 0.999 * FULL_TURN),
      );
  return concatenateCurves([curve, withDomain(piece, [0, ((end - start) * curveLength(piece)) / curveLength(curve)])]);
}

/** As `extendUpTo`, but refuses to fall short. */
export function extendCurve(curve: NurbsCurve, by: number, style: Extension): NurbsCurve {
  const longer = extendUpTo(curve, by, style);
  const gained = curveLength(longer) - curveLength(curve);
  if (gained >= by * (1 - 1e-6)) return longer;
  throw new ModelError(
    `This end can carry on that way for only ${Number(gained.toPrecision(3))}. Make the length smaller, or extend it straight.`,
    [endFrame(curve, 'end').point],
  );
}
