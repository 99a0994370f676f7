import { offsetCurve as offsetToTheLeft } from '../../spline/construct/offset-curve';
import { offsetPlane } from '../../spline/construct/offset-plane';
import { chainCurves, joinChain } from '../../spline/curve/join';
import { inputCurves } from '../input-curves';
import { choice, length, viewDirection } from '../options';
import { defineStep } from '../step';
import { curveParts } from './shared';

export const offsetCurve = defineStep({
  title: 'Offset curve',
  summary:
    'Draws parallel curves: outwards of closed ones, and to the left of open ones, seen from the normal. A flat curve is offset in its own plane, and curves that meet end to end as one.',
  inputs: { takes: 'curves', min: 1 },
  options: {
    distance: length('Distance', 1),
    corners: choice('Corners', 'sharp', { sharp: 'Sharp', round: 'Round' }),
    normal: viewDirection('Normal', [0, 0, 1]),
  },
  build(context) {
    const { options, tolerance } = context;
    const offsets = chainCurves(inputCurves(context), tolerance).map((chain) => {
      const curve = chain.curves.length === 1 ? chain.curves[0] : joinChain(chain);
      const { normal, leftwards } = offsetPlane(curve, options.normal, tolerance);
      const offset = offsetToTheLeft(curve, { ...options, normal, distance: leftwards * options.distance }, tolerance);
      return { ...offset, slot: Math.min(...chain.indices) };
    });
    return {
      parts: offsets.flatMap(({ curves, slot }) => curveParts(curves, String(slot + 1))),
      deviation: Math.max(...offsets.map(({ deviation }) => deviation)),
    };
  },
});
