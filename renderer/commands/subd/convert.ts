import { cageGeometry } from '@batten/core/document/cage-geometry';
import { replaceGeometry } from '@batten/core/document/create';
import { checkLimit } from '@batten/core/document/limits';
import Grid2x2Plus from 'lucide-solid/icons/grid-2x2-plus';
import Pyramid from 'lucide-solid/icons/pyramid';
import { plural } from '../../editor/selection/describe';
import { defineCommand } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { numberOption, toggleOption } from '../framework/options';
import { adjust } from '../framework/steps/adjust';
import { pickObjects } from '../framework/steps/pick-items';
import { HeldCages } from './held-cages';
import { needsCage, pickCages, previewOutcomes, writeCages } from './targets';

/** A mesh lives in the document and its history, and must still fit in a project file. */
const MAX_KEPT_FACES = 2_000_000;

const CONVERT = { menu: 'SubD', section: 'Convert' } as const;

const meshToCage = defineCommand({
  ...CONVERT,
  id: 'subd.fromMesh',
  common: true,
  title: 'Mesh to Cage',
  description: 'Turns the polygons of a mesh into a subdivision cage, and welds the seams that its exporter split.',
  keywords: 'convert subdivide smooth',
  icon: drawnIcon('M3 3h18v18H3Z', 'M12 6a6 6 0 1 0 0 12 6 6 0 0 0 0-12Z', 'M3 3l4.7 4.7M21 21l-4.7-4.7'),
  async run(tool) {
    const meshes = await pickObjects(tool, { prompt: 'Select the meshes to turn into cages', kinds: ['mesh'] });
    const results = await Promise.all(meshes.map(({ id }) => tool.call('meshToCage', { id })));
    tool.commit((draft) => meshes.forEach(({ id }, i) => replaceGeometry(draft, id, cageGeometry(results[i].cage))));
    const repairs = results.flatMap((result) => result.repairs);
    if (meshes.some((mesh) => mesh.colors ?? mesh.faceMaterials ?? mesh.lines)) {
      repairs.push('A cage keeps no point colours, face materials or lines. Undo brings them back.');
    }
    if (repairs.length > 0) tool.editor.notices.info(repairs.join(' '));
  },
});

const applyLevel = defineCommand({
  ...CONVERT,
  id: 'subd.applyLevel',
  title: 'Apply a Level',
  description: 'Subdivides a cage once and keeps the result as the cage, for finer control of the same surface.',
  keywords: 'subdivide refine',
  icon: Grid2x2Plus,
  unavailable: needsCage,
  async run(tool) {
    const cages = await pickCages(tool, 'subdivide');
    const refined = await Promise.all(cages.map((cage) => tool.call('applyLevel', { cage })));
    tool.commit((draft) =>
      cages.forEach(({ id, level, display }, i) =>
        replaceGeometry(draft, id, { ...cageGeometry(refined[i]), display, level: Math.max(0, level - 1) }),
      ),
    );
  },
});

const cageToMesh = defineCommand({
  ...CONVERT,
  id: 'subd.toMesh',
  title: 'Cage to Mesh',
  description: 'Turns a cage into plain polygons: its own at level 0, or those of a finer level.',
  keywords: 'convert bake',
  icon: Pyramid,
  unavailable: needsCage,
  options: {
    levels: numberOption({ label: 'Level', initial: 2, min: 0, integer: true }),
    limit: toggleOption({ label: 'On the limit', initial: false }),
  },
  async run(tool) {
    const cages = await pickCages(tool, 'turn into meshes');
    const { keys } = new HeldCages(tool, cages);
    await adjust(tool, {
      async compute({ levels }) {
        const faces = await tool.editor.core.call('refinedFaceCount', { keys, levels });
        checkLimit(faces, MAX_KEPT_FACES, 'faces at this level');
        return { levels, faces };
      },
      preview({ levels, faces }) {
        tool.note.set(`${plural(faces, 'face')}.`);
        previewOutcomes(
          tool,
          cages.map((cage) => ({ id: cage.id, cage: { display: 'refined', level: levels } })),
        );
      },
    });
    const meshes = await Promise.all(cages.map((cage) => tool.call('refinedPolygons', { cage, ...tool.options })));
    tool.commit((draft) => cages.forEach(({ id }, i) => replaceGeometry(draft, id, { kind: 'mesh', ...meshes[i] })));
  },
});

const toggleSmooth = defineCommand({
  ...CONVERT,
  id: 'subd.toggleSmooth',
  title: 'Smooth or Flat',
  description: 'Switches the selected cages between their smooth surface and their flat polygons.',
  keywords: 'toggle display box mode',
  icon: drawnIcon('M12 3H3v18h9', 'M12 3a9 9 0 0 1 0 18'),
  shortcut: 'Q',
  endsTool: true,
  unavailable: ({ selection }) => (selection.owners('cage').length > 0 ? undefined : 'Select a cage first.'),
  action({ selection, store }) {
    const cages = selection.owners('cage');
    const display = cages.every((cage) => cage.display === 'cage') ? 'limit' : 'cage';
    store.commit('Smooth or Flat', (draft) =>
      writeCages(
        draft,
        cages.map(({ id }) => ({ id, cage: { display } })),
      ),
    );
  },
});

export const convertCommands = [toggleSmooth, applyLevel, meshToCage, cageToMesh];
