import { curveGeometry } from '../../document/splines/set-shape';
import { chainCurves, joinChain } from '../../spline/curve/join';
import { toggle } from '../options';
import { defineStep } from '../step';
import { FILLET_OPTIONS, filletOf, refuseEdges } from './shared';

export const filletCurves = defineStep({
  title: 'Curve fillet',
  summary: 'Joins two curves with a tangent arc, trimming or extending them to it.',
  inputs: { takes: 'curves', min: 2, max: 2 },
  consumes: 'all',
  options: { ...FILLET_OPTIONS, join: toggle('Join', true) },
  build(context) {
    refuseEdges(context);
    const { arc, trimmed } = filletOf(context);
    const chains = chainCurves([trimmed[0], arc, trimmed[1]], context.tolerance);
    if (context.options.join && chains.length === 1) return { parts: [curveGeometry(joinChain(chains[0]))] };
    return {
      parts: [
        ...trimmed.map((curve, slot) => ({ key: String(slot + 1), from: [slot], geometry: curveGeometry(curve) })),
        { key: 'arc', from: [0], name: 'Fillet', geometry: curveGeometry(arc) },
      ],
    };
  },
});
