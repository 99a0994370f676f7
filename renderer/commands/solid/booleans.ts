import type { FinishedCall, ResultOptions } from '@batten/core/document/construction/results';
import type { Id } from '@batten/core/document/types';
import { ModelError } from '@batten/core/errors/model-error';
import IntersectIcon from 'lucide-solid/icons/squares-intersect';
import SubtractIcon from 'lucide-solid/icons/squares-subtract';
import UniteIcon from 'lucide-solid/icons/squares-unite';
import { defineCommand } from '../framework/command';
import { commitCalls, runCalls, stepCall } from '../framework/modeling-steps';
import { toggleOption, type Options } from '../framework/options';
import type { Tool } from '../framework/tool';
import { idsOf, pickSurfaces, pickTargetsAndCutters } from './pick-surfaces';

const PLACE = { menu: 'Solid', section: 'Booleans' } as const;
/** How the step's refusal ends when every cutter misses. */
const NOTHING_TO_TAKE = 'do not overlap, so there is nothing to take away.';

/** Nothing if all the cutters miss the target. */
async function cutInto<O extends Options>(tool: Tool<O>, target: Id, cutters: Id[]): Promise<FinishedCall[]> {
  try {
    return await runCalls(tool, [stepCall('difference', [target, ...cutters])]);
  } catch (error) {
    if (error instanceof ModelError && error.message.endsWith(NOTHING_TO_TAKE)) return [];
    throw error;
  }
}

const union = defineCommand({
  ...PLACE,
  id: 'solid.union',
  title: 'Union',
  description: 'Merges closed objects into one solid.',
  keywords: 'boolean add unite fuse combine',
  icon: UniteIcon,
  shortcut: 'U',
  async run(tool) {
    const objects = await pickSurfaces(tool, { prompt: 'Select the closed objects to unite', min: 2 });
    const { length } = commitCalls(tool, await runCalls(tool, [stepCall('union', idsOf(objects))]));
    if (length > 1) tool.editor.notices.info(`They do not all overlap, so there are ${length} solids.`);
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
    const results: (FinishedCall & ResultOptions)[] = [];
    for (const { id } of targets) {
      for (const finished of await cutInto(tool, id, idsOf(cutters))) {
        // Among several targets, each cutter is expected to miss some.
        const outcome = targets.length > 1 ? { ...finished.outcome, warnings: [] } : finished.outcome;
        results.push({ ...finished, outcome, ...(tool.options.keep && { consumed: [id] }) });
      }
    }
    if (results.length === 0) throw new ModelError(`The objects ${NOTHING_TO_TAKE}`);
    commitCalls(tool, results);
  },
});

const intersection = defineCommand({
  ...PLACE,
  id: 'solid.intersection',
  common: true,
  title: 'Intersection',
  description: 'Keeps what closed objects have in common.',
  keywords: 'boolean common overlap',
  icon: IntersectIcon,
  async run(tool) {
    const objects = await pickSurfaces(tool, { prompt: 'Select the closed objects to intersect', min: 2 });
    commitCalls(tool, await runCalls(tool, [stepCall('intersection', idsOf(objects))]));
  },
});

export const BOOLEAN_COMMANDS = [union, difference, intersection];
