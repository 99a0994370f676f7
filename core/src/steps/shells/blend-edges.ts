import { nurbsGeometry } from '../../document/splines/set-shape';
import { measureSeam, requireSeam } from '../../shell/border/seam-miss';
import { blendBorders } from '../../shell/continuity/blend-borders';
import { withFaceIds } from '../../shell/face-ids';
import { nameBeside } from '../../shell/border/border';
import { ORDER } from '../../spline/construct/match-curve';
import { choice, number, toggle } from '../options';
import { defineStep } from '../step';
import { CONTACTS, pickedEdges, seamReport, twoBorders } from './picked-borders';

const BULGE = { min: 0.1, max: 3, step: 0.05, unless: { option: 'continuity', is: ['G0'] } };

export const blendEdges = defineStep({
  title: 'Blend',
  summary: 'Bridges two chains of edges, open or closed, with a surface that carries on the faces on both sides.',
  inputs: { takes: 'curves', min: 1 },
  options: {
    continuity: choice('Continuity', 'G2', CONTACTS),
    first: number('First bulge', 1, BULGE),
    second: number('Second bulge', 1, BULGE),
    chains: toggle('Whole chains', true),
  },
  build(context) {
    const { options, tolerance } = context;
    const { continuity, first, second } = options;
    const picked = pickedEdges(context, options);
    const borders = twoBorders(picked, context);
    const strips = blendBorders(...borders, { order: ORDER[continuity], bulge: [first, second], tolerance });
    const faces = withFaceIds(
      strips.map(({ face, beside }) => ({ id: strips.length > 1 ? nameBeside('blend', beside) : 'blend', ...face })),
    );
    const made = faces.flatMap((face) => [0, 2].map((edge) => ({ face, edge })));
    const miss = measureSeam(borders, made);
    requireSeam(miss, continuity, tolerance, 'Pick edges without that corner, or ask for G0.');
    const report = seamReport(miss, continuity, tolerance);
    return { parts: [nurbsGeometry(faces)], ...report, deviation: report.deviation + picked.deviation };
  },
});
