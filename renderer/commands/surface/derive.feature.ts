import { SHELL_KINDS } from '@batten/core/document/shell-geometry';
import { curveGeometry, replaceWithPieces } from '@batten/core/document/splines/set-shape';
import type { Id } from '@batten/core/document/types';
import { ModelError } from '@batten/core/errors/model-error';
import { faceIsocurves } from '@batten/core/shell/isocurve-cuts';
import { curveMark } from '../curve/curve-steps';
import { CURVE_ICONS } from '../curve/icons';
import { defineCommand } from '../framework/command';
import { defineFeature } from '../framework/feature';
import { adjustCalls, stepCall, stepFields } from '../framework/modeling-steps';
import { pickObjects } from '../framework/steps/pick-items';
import type { Tool } from '../framework/tool';
import { SURFACE_ICONS } from './icons';
import { DIRECTION_OPTIONS, pickIsocurve, type ChosenLine, type ShellObject } from './surface-steps';

function pickLine(tool: Tool<typeof DIRECTION_OPTIONS>, prompt: string): Promise<ChosenLine<ShellObject['kind']>> {
  return pickIsocurve(tool, {
    prompt,
    kinds: SHELL_KINDS,
    preview: ({ face, direction, value }) =>
      tool.show(faceIsocurves(face, direction, value).map((curve) => curveMark(curve, 'preview'))),
  });
}

const extractIsocurve = defineCommand({
  menu: 'Curve',
  section: 'From Surfaces',
  id: 'curve.extractIsocurve',
  title: 'Extract Isocurve',
  description: 'Copies the exact curve of constant u or v through a point of a surface.',
  icon: CURVE_ICONS.isocurve,
  options: DIRECTION_OPTIONS,
  async run(tool) {
    const { face, direction, value } = await pickLine(tool, 'Point on a surface');
    const curves = faceIsocurves(face, direction, value);
    if (curves.length === 0) throw new ModelError('That isocurve is a point, or trimmed away. Pick another place.');
    tool.create(curves.map(curveGeometry), { name: 'Isocurve' });
  },
});

const split = defineCommand({
  menu: 'Surface',
  section: 'Edit',
  id: 'surface.splitAtIsocurve',
  title: 'Split at Isocurve',
  description: 'Cuts a face or a run of Bézier patches into two smaller ones, exactly.',
  icon: SURFACE_ICONS.split,
  keywords: 'divide de casteljau',
  options: DIRECTION_OPTIONS,
  async run(tool) {
    const { object, index, direction, value } = await pickLine(tool, 'Where to split');
    tool.queuesInput = true;
    const pieces = await tool.call('splitAtIsocurve', { shell: object, face: index, fixed: direction, value });
    let ids: Id[] = [];
    tool.commit((draft) => void (ids = replaceWithPieces(draft, object, pieces)));
    tool.editor.selection.setObjects(ids);
  },
});

const offset = defineCommand({
  menu: 'Surface',
  section: 'Edit',
  id: 'surface.offset',
  title: 'Offset Surface',
  description: 'Makes the parallel surface, with its trims.',
  icon: SURFACE_ICONS.offset,
  keywords: 'parallel',
  options: stepFields('offsetSurface'),
  async run(tool) {
    const [object] = await pickObjects(tool, {
      prompt: 'Select the surface to offset',
      kinds: SHELL_KINDS,
      max: 1,
    });
    await adjustCalls(
      tool,
      () => [stepCall('offsetSurface', [object.id], tool.options)],
      'Distance, negative for the back',
      { name: 'Offset' },
    );
  },
});

export default defineFeature({ order: 60, commands: [extractIsocurve, split, offset] });
