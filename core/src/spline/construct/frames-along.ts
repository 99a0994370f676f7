import { ModelError } from '../../errors/model-error';
import { planeFromNormal, WORLD_XY, type Plane } from '../../math/plane';
import { cornerParameters, cutCurve } from '../curve/corners';
import { curveDomain } from '../curve/evaluate';
import { curveLength, parameterAtLength } from '../curve/length';
import type { NurbsCurve } from '../types';
import { twistFreeFrames } from './rail-frames';

/** Follow turns with the curve and never twists, upright turns about Z only, and parallel never turns. */
export type Orientation = 'follow' | 'upright' | 'parallel';

/** A frame at each of these lengths from the curve's start. One on a corner belongs to the piece after it. */
export function framesAlong(curve: NurbsCurve, lengths: readonly number[], orientation: Orientation): Plane[] {
  let [end, previous]: [number, Plane | undefined] = [0, undefined];
  const legs = piecesFromStart(curve).map((piece) => {
    const [start, frameAt] = [end, twistFreeFrames(piece, previous)];
    [end, previous] = [start + curveLength(piece), frameAt(curveDomain(piece)[1])];
    return { piece, start, frameAt };
  });
  return lengths.map((along) => {
    const { piece, start, frameAt } = legs.findLast((leg) => leg.start <= along + 1e-9 * end) ?? legs[0];
    const frame = frameAt(parameterAtLength(piece, along - start));
    if (orientation === 'follow') return frame;
    const { origin, normal: tangent } = frame;
    if (orientation === 'parallel') return { ...WORLD_XY, origin };
    if (Math.hypot(tangent[0], tangent[1]) > 1e-6) return planeFromNormal(origin, WORLD_XY.normal, tangent);
    throw new ModelError('The path is vertical here, so it has no heading. Choose Follow the curve or Never turn.', [
      origin,
    ]);
  });
}

/** `smoothPieces` would join the two that meet smoothly at the start of a closed curve. */
const piecesFromStart = (curve: NurbsCurve): NurbsCurve[] =>
  cutCurve(curve, [curveDomain(curve)[0], ...cornerParameters(curve)]);
