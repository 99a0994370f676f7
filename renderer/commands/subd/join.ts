import { removeObjects } from '@batten/core/document/organise/groups';
import { ModelError } from '@batten/core/errors/model-error';
import type { Plane } from '@batten/core/math/plane';
import type { CageEditRequest } from '@batten/core/service/handlers/edits';
import { MAX_BRIDGE_SEGMENTS } from '@batten/core/subdivision/edit/limits';
import type { Cage } from '@batten/core/subdivision/types';
import Combine from 'lucide-solid/icons/combine';
import Merge from 'lucide-solid/icons/merge';
import { plural } from '../../editor/selection/describe';
import { defineCommand } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { choiceOption, numberOption, toggleOption } from '../framework/options';
import { pickObjects } from '../framework/steps/pick-items';
import { pickMirrorPlane } from '../organise/pick-mirror-plane';
import { HeldCages } from './held-cages';
import { needsCage, pickCages, pickTargets, pickTargetsOrWhole, writeCages } from './targets';

const JOIN = { menu: 'SubD', section: 'Join', unavailable: needsCage } as const;

const bridge = defineCommand({
  ...JOIN,
  id: 'subd.bridge',
  common: true,
  title: 'Bridge',
  description: 'Joins two faces, patches of faces or borders of a cage by a tube or a strip.',
  keywords: 'handle tunnel',
  icon: drawnIcon('M3 20v-6a9 9 0 0 1 18 0v6h-5v-6a4 4 0 0 0-8 0v6Z'),
  options: {
    segments: numberOption({ label: 'Segments', initial: 4, min: 1, max: MAX_BRIDGE_SEGMENTS, integer: true }),
    bulge: numberOption({
      label: 'Bulge',
      initial: 1,
      min: 0,
      max: 3,
      step: 0.05,
      when: ({ segments }) => segments !== 1,
    }),
    twist: numberOption({ label: 'Twist', initial: () => 0, min: -64, max: 64, integer: true }),
  },
  async run(tool) {
    const targets = await pickTargets(tool, ['face', 'edge'], 'bridge');
    if (targets.length > 1) throw new ModelError('A bridge joins parts of one cage. Run Combine Cages on these first.');
    const cages = new HeldCages(tool, targets);
    // No option can mend a wrong selection, so it ends the command.
    await cages.edit({ name: 'bridge', options: tool.options });
    await cages.adjust((options) => ({ name: 'bridge', options }));
  },
});

const fill = defineCommand({
  ...JOIN,
  id: 'subd.fill',
  title: 'Fill Hole',
  description: 'Closes the holes at the selected border edges, or every hole of a selected cage.',
  keywords: 'cap close',
  icon: drawnIcon('M12 3l8 4.5v9L12 21l-8-4.5v-9Z', 'M12 12V3M12 12l8 4.5M12 12l-8 4.5'),
  options: {
    style: choiceOption({ label: 'With', initial: 'face', choices: { face: 'One face', quads: 'A fan of quads' } }),
  },
  async run(tool) {
    const targets = await pickTargetsOrWhole(tool, ['edge'], 'fill from');
    const cages = new HeldCages(tool, targets);
    await cages.edit({ name: 'fill', options: tool.options });
    await cages.adjust((options) => ({ name: 'fill', options }));
  },
});

const weld = defineCommand({
  ...JOIN,
  id: 'subd.weld',
  title: 'Weld Vertices',
  description: 'Merges the selected vertices at their centre, or only those that lie close together.',
  keywords: 'merge collapse stitch doubles',
  icon: Merge,
  shortcut: 'M',
  options: {
    which: choiceOption({
      label: 'Weld',
      initial: ({ selection }) => (selection.objects().length > 0 ? 'near' : 'all'),
      choices: { all: 'All into one', near: 'Those nearby' },
    }),
    distance: numberOption({
      label: 'Within',
      unit: 'length',
      min: 0,
      initial: ({ store }) => store.committed().tolerance,
      when: ({ which }) => which === 'near',
    }),
  },
  async run(tool) {
    const targets = await pickTargetsOrWhole(tool, ['point', 'edge', 'face'], 'weld');
    const pointsIn = (cages: Cage[]): number => cages.reduce((sum, { points }) => sum + points.length / 3, 0);
    const before = pointsIn(targets.map(({ cage }) => cage));
    await new HeldCages(tool, targets).adjust(
      ({ which, distance }) => ({ name: 'weld', options: which === 'near' ? { distance } : {} }),
      (welded) => `${plural(before - pointsIn(welded), 'point')} fewer.`,
    );
  },
});

const mirror = defineCommand({
  ...JOIN,
  id: 'subd.mirrorAndWeld',
  title: 'Mirror and Weld',
  description: 'Makes a cage symmetric: cuts it at a plane and joins one side to its mirror image.',
  keywords: 'reflect symmetrize',
  icon: drawnIcon('M12 2v20', 'M12 6 5 8l-2 7 9 3 9-3-2-7Z'),
  options: {
    tolerance: numberOption({
      label: 'Weld within',
      unit: 'length',
      min: 0,
      initial: ({ store }) => store.committed().tolerance,
    }),
    otherSide: toggleOption({ label: 'Other side', initial: () => false }),
  },
  async run(tool) {
    const cages = new HeldCages(tool, await pickCages(tool, 'mirror'));
    const edit = (plane: Plane): CageEditRequest => ({ name: 'mirror', options: { ...tool.options, plane } });
    const plane = await pickMirrorPlane(tool, (candidate) => cages.preview(edit(candidate)));
    await cages.adjust(() => edit(plane));
  },
});

const combine = defineCommand({
  ...JOIN,
  id: 'subd.combine',
  title: 'Combine Cages',
  description: 'Puts cages into the first of them, so that they can be bridged or welded.',
  keywords: 'join',
  icon: Combine,
  async run(tool) {
    const [first, ...others] = await pickObjects(tool, {
      prompt: 'Select the cages to combine',
      kinds: ['cage'],
      min: 2,
    });
    const [{ object }] = await new HeldCages(tool, [first]).edit({ name: 'combine', options: { others } });
    tool.commit((draft) => {
      writeCages(draft, [{ id: first.id, cage: object }]);
      removeObjects(
        draft,
        others.map(({ id }) => id),
      );
    });
  },
});

export const joinCommands = [bridge, fill, weld, mirror, combine];
