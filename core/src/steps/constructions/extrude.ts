import { add, normalize, scale } from '../../math/vec3';
import { prismFaces, smoothFaces } from '../../shell/construct/faces';
import { extrudeCurve } from '../../spline/construct/extrude';
import { chainCurves } from '../../spline/curve/join';
import { mapCurvePoints, planeOfCurves } from '../../spline/curve/shape';
import { inputCurves } from '../input-curves';
import { direction, length, toggle } from '../options';
import { defineStep } from '../step';
import { fromFaces } from './shared';

export const extrude = defineStep({
  title: 'Extrusion',
  summary: 'Sweeps curves along a straight line. Closed flat ones give a solid, with holes.',
  inputs: { takes: 'curves', min: 1 },
  options: {
    direction: direction('Direction', [0, 0, 1]),
    distance: length('Distance', 10),
    bothSides: toggle('Both sides', false),
    cap: toggle('Cap', true),
  },
  build(context) {
    const { options, tolerance } = context;
    const travel = scale(normalize(options.direction), options.distance);
    const curves = inputCurves(context).map((curve) =>
      options.bothSides ? mapCurvePoints(curve, (place) => add(place, scale(travel, -1))) : curve,
    );
    const offset = scale(travel, options.bothSides ? 2 : 1);
    const chains = chainCurves(curves, tolerance);
    if (options.cap && chains.every((chain) => chain.closed && planeOfCurves(chain.curves, tolerance)))
      return fromFaces(prismFaces(curves, offset, tolerance));
    const inOrder = chains.flatMap((chain) => chain.curves);
    return fromFaces(inOrder.flatMap((curve) => smoothFaces(extrudeCurve(curve, offset), { curves, along: 'u' })));
  },
});
