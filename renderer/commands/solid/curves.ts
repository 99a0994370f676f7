import type { StepCall } from '@batten/core/document/construction/types';
import { defineCommand } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { commitCalls, runCalls, stepCall, stepFields } from '../framework/modeling-steps';
import { pickCuttingPlane } from './cutting-plane';
import { idsOf, pickSurfaces } from './pick-surfaces';
import { adjustSolids } from './preview';

const PLACE = { menu: 'Solid', section: 'Curves' } as const;

const intersectionCurves = defineCommand({
  ...PLACE,
  id: 'solid.intersection-curves',
  title: 'Intersection Curves',
  description: 'Draws the curves along which surfaces cross each other.',
  keywords: 'intersect',
  icon: drawnIcon('M3 9l12-4v10L3 19z', 'M9 3l12 4v10L9 13z', 'M9 7v10'),
  async run(tool) {
    const objects = await pickSurfaces(tool, { prompt: 'Select the surfaces that cross', min: 2 });
    const [finished] = await runCalls(tool, [stepCall('intersectionCurves', idsOf(objects))]);
    commitCalls(tool, [{ ...finished, name: 'Intersection' }]);
  },
});

const sectionCurves = defineCommand({
  ...PLACE,
  id: 'solid.section',
  title: 'Section Curves',
  description: 'Draws the curves in which one plane, or a row of planes, cuts objects.',
  keywords: 'contour stations waterlines cross slice',
  icon: drawnIcon('M21 12a9 9 0 1 1-18 0 9 9 0 0 1 18 0', 'M3.5 9c5 3 12 3 17 0', 'M4 15c5 3 11 3 16 0'),
  options: stepFields('section'),
  async run(tool) {
    const objects = await pickSurfaces(tool, { prompt: 'Select the objects to section' });
    const { origin, normal } = await pickCuttingPlane(tool);
    const calls = (): StepCall[] => [stepCall('section', idsOf(objects), { ...tool.options, origin, normal })];
    commitCalls(tool, await adjustSolids(tool, 'Number of planes', calls));
  },
});

export const CURVE_COMMANDS = [intersectionCurves, sectionCurves];
