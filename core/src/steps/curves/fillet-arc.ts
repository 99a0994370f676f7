import { curveGeometry } from '../../document/splines/set-shape';
import { defineStep } from '../step';
import { FILLET_OPTIONS, filletOf } from './shared';

export const filletArc = defineStep({
  title: 'Fillet arc',
  summary: 'Draws the arc that touches two curves, and leaves them as they are.',
  inputs: { takes: 'curves', min: 2, max: 2 },
  options: FILLET_OPTIONS,
  build: (context) => ({ parts: [curveGeometry(filletOf(context).arc)] }),
});
