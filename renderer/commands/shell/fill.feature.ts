import { SHELL_KINDS } from '@batten/core/document/shell-geometry';
import type { Geometry } from '@batten/core/document/types';
import { nurbsDefinition } from '@batten/core/spline/forms/to-nurbs';
import { pickCurveSources, sourceCall } from '../curve/curve-sources';
import { defineCommand } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { defineFeature } from '../framework/feature';
import { commitCalls, runCalls, stepCall, withPicks } from '../framework/modeling-steps';
import { pickItems, pickObjects } from '../framework/steps/pick-items';
import { chooseCaps } from './choose-caps';
import { runOnGroups } from './join-calls';
import { selectsOpenShell } from './shell-items';

const flatFace = defineCommand({
  id: 'surface.flatFace',
  common: true,
  title: 'Flat Face',
  description: 'Fills closed flat curves. A loop inside another becomes a hole.',
  keywords: 'planar fill plane from curves',
  menu: 'Surface',
  section: 'Fill and Blend',
  icon: drawnIcon('M4 5h11l6 7-6 7H4z', 'M8 12a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0'),
  async run(tool) {
    const sources = await pickCurveSources(tool, { prompt: 'Select closed flat curves' });
    commitCalls(tool, await runCalls(tool, [sourceCall('planar', sources)]));
  },
});

const cap = defineCommand({
  id: 'surface.cap',
  fits: selectsOpenShell,
  common: true,
  title: 'Cap',
  description: 'Joins the selected surfaces where they meet, and closes their openings with flat faces or patches.',
  keywords: 'close holes lid solid',
  menu: 'Surface',
  section: 'Fill and Blend',
  icon: drawnIcon('M5 5a7 2.5 0 1 0 14 0a7 2.5 0 1 0-14 0', 'M5 11v8a7 2.5 0 0 0 14 0v-8', 'M5 11a7 2.5 0 0 0 14 0'),
  async run(tool) {
    const objects = await pickObjects(tool, { prompt: 'Select the surfaces to cap', kinds: SHELL_KINDS });
    const { finished, warnings } = await runOnGroups(
      tool,
      objects.map(({ id }) => id),
      (ids) => stepCall('cap', ids),
    );
    commitCalls(tool, finished);
    if (finished.some(({ outcome }) => outcome.warnings.length > 0)) return;
    if (warnings.length === 0) tool.editor.notices.info('Every opening is capped.');
    for (const { message, places } of warnings) tool.editor.notices.warn(message, places);
  },
});

const capChosen = defineCommand({
  id: 'surface.capChosen',
  fits: selectsOpenShell,
  title: 'Cap Chosen Openings',
  description: 'Shows the faces that Cap would add, and adds only those that you click.',
  keywords: 'close hole lid transom one end some',
  menu: 'Surface',
  section: 'Fill and Blend',
  icon: drawnIcon('M5 5a7 2.5 0 1 0 14 0a7 2.5 0 1 0-14 0', 'M5 5v14', 'M19 5v14', 'M9 15l2 2 4-4'),
  async run(tool) {
    const objects = await pickObjects(tool, { prompt: 'Select the surfaces to cap', kinds: SHELL_KINDS });
    const call = stepCall(
      'cap',
      objects.map(({ id }) => id),
    );
    tool.editor.selection.clear();
    const picks = await chooseCaps(tool, call, []);
    commitCalls(tool, await runCalls(tool, [await withPicks(tool, call, picks)]));
  },
});

const extractEdges = defineCommand({
  id: 'curve.extractEdges',
  title: 'Extract Edges',
  description: 'Copies edges of surfaces or of a cage’s limit surface as curves.',
  keywords: 'duplicate border boundary',
  menu: 'Curve',
  section: 'From Surfaces',
  icon: drawnIcon('M3 12q6-4 12 0v9q-6-4-12 0z', 'M9 6q6-4 12 0'),
  async run(tool) {
    const edges = await pickItems(tool, 'edge', {
      prompt: 'Select the edges to extract',
      kinds: [...SHELL_KINDS, 'cage'],
    });
    const curves = await tool.call('edgeCurves', { edges });
    tool.create(
      curves.map((curve): Geometry => ({ kind: 'curve', curve: nurbsDefinition(curve) })),
      { name: 'Edge' },
    );
  },
});

export default defineFeature({ order: 55, commands: [flatFace, cap, capChosen, extractEdges] });
