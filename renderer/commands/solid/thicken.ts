import { noteDeviation, reportDeviation } from '../curve/deviation';
import { defineCommand } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { choiceOption, toggleOption, type Options } from '../framework/options';
import { adjust } from '../framework/steps/adjust';
import type { Tool } from '../framework/tool';
import { lengthOption, PLACE } from './finishing';
import { commitResults, pickSurfaces, previewResults, resultsFor, type Results } from './results';

/** Adds the walls as new objects, and hides the surfaces that they were made from. */
function commitWalls<O extends Options>(tool: Tool<O>, results: Results): void {
  tool.create(
    results.flatMap(([, walls]) => walls),
    {
      name: results.length === 1 ? `${results[0][0].name} wall` : 'Wall',
      also: (draft) => results.forEach(([{ id }]) => (draft.objects[id].hidden = true)),
    },
  );
}

export const thicken = defineCommand({
  ...PLACE,
  id: 'solid.thicken',
  title: 'Thicken to Solid',
  description: 'Turns surfaces into a closed wall of even thickness.',
  keywords: 'offset solidify shell',
  icon: drawnIcon('M3 10c6-8 12 4 18-4v7c-6 8-12-4-18 4z'),
  options: {
    thickness: lengthOption('Thickness'),
    side: choiceOption({ label: 'Side', initial: 'front', choices: { front: 'Front', back: 'Back', both: 'Both' } }),
    precise: toggleOption({ label: 'Fit to the tolerance', initial: false }),
    keep: toggleOption({ label: 'Keep the surfaces, hidden', initial: false }),
  },
  async run(tool) {
    const objects = await pickSurfaces(tool, { prompt: 'Select the surfaces to thicken' });
    tool.editor.selection.clear();
    const { results, deviations } = await adjust(tool, {
      prompt: 'Thickness',
      async compute({ thickness, side, precise }) {
        const tolerance = precise ? tool.document.tolerance : undefined;
        const found: number[] = [];
        const made = await resultsFor(objects, async (object) => {
          const { walls, deviation } = await tool.call('solidThicken', { object, thickness, side, tolerance });
          if (deviation !== undefined) found.push(deviation);
          return walls;
        });
        return { results: made, deviations: found };
      },
      preview(result) {
        previewResults(tool, result.results);
        if (result.deviations.length > 0) noteDeviation(tool, Math.max(...result.deviations));
      },
    });
    if (tool.options.keep) commitWalls(tool, results);
    else commitResults(tool, results);
    if (tool.options.precise) reportDeviation(tool, Math.max(0, ...deviations));
  },
});
