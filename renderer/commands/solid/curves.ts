import { addScaled } from '@batten/core/math/vec3';
import { defineCommand } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { numberOption } from '../framework/options';
import { adjust } from '../framework/steps/adjust';
import { pickCuttingPlane } from './cutting-plane';
import { pickSurfaces } from './results';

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
    tool.create(await tool.call('solidIntersectionCurves', { objects }), { name: 'Intersection' });
  },
});

const sectionCurves = defineCommand({
  ...PLACE,
  id: 'solid.section',
  title: 'Section Curves',
  description: 'Draws the curves in which one plane, or a row of planes, cuts objects.',
  keywords: 'contour stations waterlines cross slice',
  icon: drawnIcon('M21 12a9 9 0 1 1-18 0 9 9 0 0 1 18 0', 'M3.5 9c5 3 12 3 17 0', 'M4 15c5 3 11 3 16 0'),
  options: {
    count: numberOption({ label: 'Planes', initial: 1, min: 1, max: 200, integer: true }),
    spacing: numberOption({ label: 'Spacing', initial: 10, unit: 'length', when: ({ count }) => count !== 1 }),
  },
  async run(tool) {
    const objects = await pickSurfaces(tool, { prompt: 'Select the objects to section' });
    const plane = await pickCuttingPlane(tool);
    const curves = await adjust(tool, {
      prompt: 'Number of planes',
      compute({ count, spacing }) {
        const steps = Array.from({ length: spacing === 0 ? 1 : count }, (_, index) => index * spacing);
        const planes = steps.map((step) => ({ ...plane, origin: addScaled(plane.origin, plane.normal, step) }));
        return tool.call('solidSectionCurves', { objects, planes });
      },
      preview: (found) => tool.previewNew(...found),
    });
    tool.create(curves, { name: 'Section' });
  },
});

export const CURVE_COMMANDS = [intersectionCurves, sectionCurves];
