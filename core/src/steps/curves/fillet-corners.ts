import { curveGeometry } from '../../document/splines/set-shape';
import { filletCorners as roundCorners } from '../../spline/construct/fillet';
import { inputCurves } from '../input-curves';
import { defineStep } from '../step';
import { RADIUS, refuseEdges } from './shared';

export const filletCorners = defineStep({
  title: 'Rounded corners',
  summary: 'Rounds every corner of a polyline or a joined curve.',
  inputs: { takes: 'curves', min: 1, max: 1 },
  consumes: 'first',
  options: { radius: RADIUS },
  build(context) {
    refuseEdges(context);
    const [curve] = inputCurves(context);
    return { parts: [curveGeometry(roundCorners(curve, context.options.radius, context.tolerance))] };
  },
});
