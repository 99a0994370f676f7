import { propertiesOf } from '@batten/core/document/create';
import type { SceneObject } from '@batten/core/document/types';
import { ModelError } from '@batten/core/errors/model-error';
import IntersectIcon from 'lucide-solid/icons/squares-intersect';
import SubtractIcon from 'lucide-solid/icons/squares-subtract';
import UniteIcon from 'lucide-solid/icons/squares-unite';
import { defineCommand } from '../framework/command';
import { toggleOption } from '../framework/options';
import { commitResults, pickSurfaces, pickTargetsAndCutters, type Results } from './results';

const PLACE = { menu: 'Solid', section: 'Booleans' } as const;

const usedUp = (objects: SceneObject[]): Results => objects.map((object) => [object, []]);

const union = defineCommand({
  ...PLACE,
  id: 'solid.union',
  title: 'Union',
  description: 'Merges closed objects into one solid.',
  keywords: 'boolean add unite fuse combine',
  icon: UniteIcon,
  shortcut: 'U',
  async run(tool) {
    const [first, ...tools] = await pickSurfaces(tool, { prompt: 'Select the closed objects to unite', min: 2 });
    const solids = await tool.call('solidBoolean', { operation: 'union', targets: [first], tools });
    commitResults(tool, [[first, solids], ...usedUp(tools)]);
    if (solids.length > 1) tool.editor.notices.info(`They do not all overlap, so there are ${solids.length} solids.`);
  },
});

const difference = defineCommand({
  ...PLACE,
  id: 'solid.difference',
  title: 'Difference',
  description: 'Takes closed objects away from others, as for a drilled hole.',
  keywords: 'boolean subtract cut drill hole remove',
  icon: SubtractIcon,
  shortcut: 'Shift+U',
  options: { keep: toggleOption({ label: 'Keep the cutters', initial: false }) },
  async run(tool) {
    const { targets, cutters } = await pickTargetsAndCutters(
      tool,
      'Select the objects to cut into',
      'Select the objects to take away',
    );
    const results: Results = [];
    for (const target of targets) {
      const solids = await tool.call('solidDifference', { target, tools: cutters });
      if (solids) results.push([target, solids]);
    }
    if (results.length === 0) throw new ModelError('The objects do not overlap, so there is nothing to take away.');
    commitResults(tool, [...results, ...usedUp(tool.options.keep ? [] : cutters)]);
  },
});

const intersection = defineCommand({
  ...PLACE,
  id: 'solid.intersection',
  title: 'Intersection',
  description: 'Keeps what closed objects have in common.',
  keywords: 'boolean common overlap',
  icon: IntersectIcon,
  async run(tool) {
    const [first, ...others] = await pickSurfaces(tool, { prompt: 'Select the closed objects to intersect', min: 2 });
    let targets = [first];
    for (const other of others) {
      const solids = await tool.call('solidBoolean', { operation: 'intersection', targets, tools: [other] });
      targets = solids.map((solid) => ({ ...propertiesOf(first), ...solid }));
    }
    commitResults(tool, [[first, targets], ...usedUp(others)]);
  },
});

export const BOOLEAN_COMMANDS = [union, difference, intersection];
