import type { FinishedCall } from '@batten/core/document/construction/results';
import type { Id, SceneObject } from '@batten/core/document/types';
import { ModelError } from '@batten/core/errors/model-error';
import SliceIcon from 'lucide-solid/icons/slice';
import { defineCommand } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { commitCalls, runCalls, stepCall, stepFields, withPicks } from '../framework/modeling-steps';
import { pickHit } from '../framework/steps/pick-items';
import { pickCuttingPlane } from './cutting-plane';
import { idsOf, pickSurfaces, pickTargetsAndCutters, SURFACE_KINDS } from './pick-surfaces';
import { previewSolids } from './preview';

const PLACE = { menu: 'Solid', section: 'Cut' } as const;

const split = defineCommand({
  ...PLACE,
  id: 'solid.split',
  title: 'Split by Surface',
  description: 'Divides objects, open or closed, where other surfaces cross them.',
  keywords: 'boolean cut divide',
  icon: drawnIcon('M3 5h7c-2 5 2 9 0 14H3z', 'M14 5h7v14h-7c2-5-2-9 0-14z'),
  options: stepFields('split'),
  async run(tool) {
    const { targets, cutters } = await pickTargetsAndCutters(
      tool,
      'Select the objects to split',
      'Select the surfaces that cut',
    );
    const calls = targets.map(({ id }) => stepCall('split', [id, ...idsOf(cutters)], tool.options));
    commitCalls(tool, await runCalls(tool, calls));
  },
});

const slice = defineCommand({
  ...PLACE,
  id: 'solid.slice',
  title: 'Split by Plane',
  description: 'Divides objects along a line drawn on the construction plane.',
  keywords: 'slice cut half knife',
  icon: SliceIcon,
  options: stepFields('splitByPlane'),
  async run(tool) {
    const objects = await pickSurfaces(tool, { prompt: 'Select the objects to split' });
    const { origin, normal } = await pickCuttingPlane(tool);
    const calls = objects.map(({ id }) => stepCall('splitByPlane', [id], { ...tool.options, origin, normal }));
    commitCalls(tool, await runCalls(tool, calls));
  },
});

const trim = defineCommand({
  ...PLACE,
  id: 'solid.trim',
  title: 'Trim by Surface',
  description: 'Removes the parts that you click, up to where other surfaces cross them.',
  keywords: 'cut away mutual',
  icon: drawnIcon('M12 6H4v12h8', 'M12 2c-2 7 2 13 0 20', 'M16 6h1M20 6v1M20 11.5v1M20 17v1M16 18h1'),
  async run(tool) {
    const cutters = await pickSurfaces(tool, { prompt: 'Select the surfaces that cut' });
    tool.editor.selection.clear();
    const trimmed = new Map<Id, FinishedCall>();
    const cuttersOf = (id: Id): Id[] => idsOf(cutters).filter((other) => other !== id);
    const request = {
      prompt: 'Click the parts to remove · Enter when done',
      kinds: SURFACE_KINDS,
      accept: ({ id }: SceneObject) => cuttersOf(id).length > 0,
      highlight: false,
    };
    for (let hit = await pickHit(tool, 'face', request); hit; hit = await pickHit(tool, 'face', request)) {
      const { id } = hit.item;
      try {
        const call = trimmed.get(id)?.call ?? stepCall('trimBySurface', [id, ...cuttersOf(id)]);
        const [finished] = await runCalls(tool, [await withPicks(tool, call, [{ point: hit.position }])]);
        previewSolids(tool, [...trimmed.set(id, finished).values()]);
      } catch (error) {
        if (!(error instanceof ModelError)) throw error;
        tool.editor.notices.fail(error);
      }
    }
    if (trimmed.size > 0) commitCalls(tool, [...trimmed.values()]);
  },
});

export const CUT_COMMANDS = [split, slice, trim];
