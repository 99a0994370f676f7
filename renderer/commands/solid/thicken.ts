import type { StepCall } from '@batten/core/document/construction/types';
import { defineCommand } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { commitCalls, stepCall, stepFields } from '../framework/modeling-steps';
import { toggleOption } from '../framework/options';
import { PLACE } from './finishing';
import { pickSurfaces } from './pick-surfaces';
import { adjustSolids } from './preview';

export const thicken = defineCommand({
  ...PLACE,
  id: 'solid.thicken',
  title: 'Thicken to Solid',
  description: 'Turns surfaces into a closed wall of even thickness.',
  keywords: 'offset solidify shell',
  icon: drawnIcon('M3 10c6-8 12 4 18-4v7c-6 8-12-4-18 4z'),
  options: {
    ...stepFields('thicken'),
    keep: toggleOption({ label: 'Keep the surfaces, hidden', initial: false }),
  },
  async run(tool) {
    const objects = await pickSurfaces(tool, { prompt: 'Select the surfaces to thicken' });
    const calls = (): StepCall[] => objects.map(({ id }) => stepCall('thicken', [id], tool.options));
    const walls = await adjustSolids(tool, 'Thickness', calls);
    if (!tool.options.keep) return void commitCalls(tool, walls);
    commitCalls(
      tool,
      walls.map((wall, i) => ({ ...wall, name: `${objects[i].name} wall`, consumed: [] })),
      (draft) => objects.forEach(({ id }) => (draft.objects[id].hidden = true)),
    );
  },
});
