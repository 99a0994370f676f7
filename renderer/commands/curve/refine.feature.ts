import { SHELL_KINDS } from '@batten/core/document/shell-geometry';
import type { ObjectKind } from '@batten/core/document/types';
import { nearerEnd } from '@batten/core/spline/construct/match-curve';
import { defineCommand } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { defineFeature } from '../framework/feature';
import { adjustCalls, stepCall, stepFields } from '../framework/modeling-steps';
import { pickObjects } from '../framework/steps/pick-items';
import type { Tool } from '../framework/tool';
import { pickCurveSources, sourceCall } from './curve-sources';
import { mentionConversion, pickCurveClick, pickCurves } from './curve-steps';

const CURVE_EDIT = { menu: 'Curve', section: 'Edit' } as const;
const EXTEND_FIELDS = stepFields('extendCurve');
const FAIR_FIELDS = stepFields('fair');

const extend = defineCommand({
  ...CURVE_EDIT,
  id: 'curve.extend',
  title: 'Extend Curve',
  description: 'Carries curves on by a length: straight, as an arc, or as they bend.',
  keywords: 'lengthen longer',
  icon: drawnIcon('M2 19C4 11 8 8 13 8', 'M16 8h6M19 5l3 3-3 3'),
  options: EXTEND_FIELDS,
  async run(tool) {
    const curves = await pickCurves(tool, { prompt: 'Select the curves to extend' });
    await adjustCalls(tool, () => curves.map(({ id }) => stepCall('extendCurve', [id], tool.options)), 'Length');
    mentionConversion(tool, curves);
  },
});

const extendTo = defineCommand({
  ...CURVE_EDIT,
  id: 'curve.extendTo',
  title: 'Extend Curve to Boundary',
  description: 'Carries the end of a curve on until it meets another curve or a surface.',
  keywords: 'lengthen up to meet',
  icon: drawnIcon('M2 19C4 11 8 8 12 8', 'M14 8h4M16 5.5 18.5 8 16 10.5M22 3v18'),
  options: { style: EXTEND_FIELDS.style },
  async run(tool) {
    const { object, curve, t } = await pickCurveClick(tool, 'Click the curve near the end to extend');
    const [boundary] = await pickObjects(tool, {
      prompt: 'Select the curve or surface to stop at',
      accept: ({ id, kind }) => id !== object.id && kind !== 'mesh',
      max: 1,
      fresh: true,
    });
    const ends = nearerEnd(curve, t);
    await adjustCalls(tool, () => [stepCall('extendCurve', [object.id, boundary.id], { ...tool.options, ends })]);
    mentionConversion(tool, [object]);
  },
});

async function fair(tool: Tool<typeof FAIR_FIELDS>, prompt: string, kinds: ObjectKind[]): Promise<void> {
  const objects = await pickObjects(tool, { prompt, kinds });
  await adjustCalls(tool, () => objects.map(({ id }) => stepCall('fair', [id], tool.options)), 'Tolerance');
}

const fairCurve = defineCommand({
  ...CURVE_EDIT,
  id: 'curve.fair',
  title: 'Fair Curve',
  description: 'Takes the wobbles out of curves, within a tolerance.',
  keywords: 'smooth relax batten',
  icon: drawnIcon('M2 9l3-4 3 2 4-4 4 4 3-2 3 4', 'M2 20q10-12 20 0'),
  options: FAIR_FIELDS,
  run: (tool) => fair(tool, 'Select the curves to fair', ['curve']),
});

const fairSurface = defineCommand({
  menu: 'Surface',
  section: 'Edit',
  id: 'surface.fair',
  title: 'Fair Surface',
  description: 'Takes the wobbles out of surfaces, within a tolerance.',
  keywords: 'smooth relax',
  icon: drawnIcon('M3 6l3-3 3 2 3-3 3 3 3-2 3 3', 'M3 13q9-7 18 0v8q-9-7-18 0z'),
  options: FAIR_FIELDS,
  run: (tool) => fair(tool, 'Select the surfaces to fair', SHELL_KINDS),
});

const pipe = defineCommand({
  menu: 'Surface',
  section: 'From Curves',
  id: 'surface.pipe',
  title: 'Pipe',
  description: 'Makes a round rod or tube along curves or edges.',
  keywords: 'tube rod wire hose rail handle',
  icon: drawnIcon(
    'M3 19a3.5 2 0 1 0 7 0a3.5 2 0 1 0-7 0',
    'M3 19v-6A10 10 0 0 1 13 3h7c2 2 2 5 0 7h-7a3 3 0 0 0-3 3v6',
  ),
  options: stepFields('pipe'),
  async run(tool) {
    const rails = await pickCurveSources(tool, { prompt: 'Select the curves to run along', loops: true });
    await adjustCalls(tool, () => rails.map((rail) => sourceCall('pipe', [rail], tool.options)), 'Radius');
  },
});

export default defineFeature({ order: 61, commands: [extend, extendTo, fairCurve, fairSurface, pipe] });
