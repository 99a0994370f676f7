import { fittedFace, type FilledLoop } from '../../shell/fill/fitted-face';
import { unfoldPatch } from '../../shell/fill/unfold-patch';
import { boundaryPatch } from '../../spline/construct/boundary-patch';
import { smoothPieces } from '../../spline/curve/corners';
import { chainCurves } from '../../spline/curve/join';
import { inputCurves } from '../input-curves';
import { defineStep, type Built } from '../step';
import { fromFaces, fromSurface } from './shared';

export const patch = defineStep({
  title: 'Patch',
  summary: 'Spans two to four boundary curves with a Coons patch, and any other closed outline with a trimmed face.',
  inputs: { takes: 'curves', min: 1 },
  options: {},
  build(context) {
    const { tolerance } = context;
    const curves = inputCurves(context);
    const sides = curves.length === 1 ? smoothPieces(curves[0]) : curves;
    const [outline, ...others] = chainCurves(sides, tolerance);
    const trimmed = ({ face, deviation }: FilledLoop, moved = 0): Built =>
      fromFaces([{ id: 'side 1', ...face }], moved + (deviation > 1e-6 * tolerance ? deviation : 0));
    if (outline.closed && others.length === 0 && (sides.length < 2 || sides.length > 4))
      return trimmed(fittedFace([outline.curves], tolerance));
    const coons = boundaryPatch(curves, tolerance);
    const unfolded = unfoldPatch(coons.surface, tolerance);
    return unfolded ? trimmed(unfolded, coons.deviation) : fromSurface(coons);
  },
});
