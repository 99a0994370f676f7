import { shellGeometry } from '@batten/core/document/shell-geometry';
import type { Id, NurbsGeometry, SceneObject } from '@batten/core/document/types';
import { ModelError } from '@batten/core/errors/model-error';
import type { Vec3 } from '@batten/core/math/vec3';
import { closestPointOnFaces } from '@batten/core/shell/locate';
import { combineShells } from '@batten/core/shell/topology';
import SliceIcon from 'lucide-solid/icons/slice';
import { defineCommand } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { toggleOption } from '../framework/options';
import { pickHit } from '../framework/steps/pick-items';
import { pickCuttingPlane } from './cutting-plane';
import {
  commitResults,
  pickSurfaces,
  pickTargetsAndCutters,
  previewResults,
  resultsFor,
  SURFACE_KINDS,
  type Results,
} from './results';

const PLACE = { menu: 'Solid', section: 'Cut' } as const;
const SPLIT_OPTIONS = { solid: toggleOption({ label: 'Keep solids closed', initial: true }) };

const split = defineCommand({
  ...PLACE,
  id: 'solid.split',
  title: 'Split by Surface',
  description: 'Divides objects, open or closed, where other surfaces cross them.',
  keywords: 'boolean cut divide',
  icon: drawnIcon('M3 5h7c-2 5 2 9 0 14H3z', 'M14 5h7v14h-7c2-5-2-9 0-14z'),
  options: SPLIT_OPTIONS,
  async run(tool) {
    const { targets, cutters } = await pickTargetsAndCutters(
      tool,
      'Select the objects to split',
      'Select the surfaces that cut',
    );
    const { solid } = tool.options;
    commitResults(tool, await resultsFor(targets, (object) => tool.call('solidSplit', { object, by: cutters, solid })));
  },
});

const slice = defineCommand({
  ...PLACE,
  id: 'solid.slice',
  title: 'Split by Plane',
  description: 'Divides objects along a line drawn on the construction plane.',
  keywords: 'slice cut half knife',
  icon: SliceIcon,
  options: SPLIT_OPTIONS,
  async run(tool) {
    const objects = await pickSurfaces(tool, { prompt: 'Select the objects to split' });
    const by = await pickCuttingPlane(tool);
    const { solid } = tool.options;
    commitResults(tool, await resultsFor(objects, (object) => tool.call('solidSplit', { object, by, solid })));
  },
});

function withoutNearest(pieces: NurbsGeometry[], point: Vec3): NurbsGeometry[] {
  if (pieces.length === 1) throw new ModelError('That would remove the whole object. Leave at least one part.');
  const distances = pieces.map(({ faces }) => closestPointOnFaces(faces, point).distance);
  return pieces.toSpliced(distances.indexOf(Math.min(...distances)), 1);
}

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
    const left = new Map<Id, NurbsGeometry[]>();
    const results = (): Results =>
      [...left].map(([id, pieces]) => [tool.document.objects[id], [shellGeometry(combineShells(pieces))]]);
    const cuttersOf = (object: SceneObject): SceneObject[] => cutters.filter(({ id }) => id !== object.id);
    const request = {
      prompt: 'Click the parts to remove · Enter when done',
      kinds: SURFACE_KINDS,
      accept: (object: SceneObject) => cuttersOf(object).length > 0,
      highlight: false,
    };
    for (let hit = await pickHit(tool, 'face', request); hit; hit = await pickHit(tool, 'face', request)) {
      const object = tool.document.objects[hit.item.id];
      try {
        const pieces =
          left.get(object.id) ?? (await tool.call('solidSplit', { object, by: cuttersOf(object), solid: false }));
        left.set(object.id, withoutNearest(pieces, hit.position));
        previewResults(tool, results());
      } catch (error) {
        if (!(error instanceof ModelError)) throw error;
        tool.editor.notices.fail(error);
      }
    }
    if (left.size > 0) commitResults(tool, results());
  },
});

export const CUT_COMMANDS = [split, slice, trim];
