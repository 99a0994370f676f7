import type { StepCall } from '@batten/core/document/construction/types';
import { controlPoints } from '@batten/core/document/control-net';
import type { Id } from '@batten/core/document/types';
import { boxCenter, boxOfPoints, isEmptyBox, type Box } from '@batten/core/math/box';
import { cross, distance, length, normalize, perpendicular, subtract, type Vec3 } from '@batten/core/math/vec3';
import { defineCommand } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { adjustCalls, stepCall, stepFields } from '../framework/modeling-steps';
import type { Options } from '../framework/options';
import { pickObjects } from '../framework/steps/pick-items';
import { pickOptionalPoint, pickPoint } from '../framework/steps/pick-point';
import type { Tool } from '../framework/tool';

const DEFORM = { menu: 'Transform', section: 'Deform' } as const;

interface Axis {
  start: Vec3;
  end: Vec3;
}

/** Through the middle of the box, along its longest side; of equal ones, the most upright. */
function longestAxis(box: Box): Axis {
  const sizes = subtract(box.max, box.min);
  const longest = sizes.findLastIndex((size) => size >= 0.999 * Math.max(...sizes));
  const at = (corner: Vec3): Vec3 => boxCenter(box).with(longest, corner[longest]) as Vec3;
  return { start: at(box.min), end: at(box.max) };
}

/** All the objects share one axis, so that they stay together. */
async function runDeformation<O extends Options>(
  tool: Tool<O>,
  callOf: (id: Id, axis: Axis) => StepCall,
): Promise<void> {
  const objects = await pickObjects(tool, {
    prompt: `Select the cages or curves to ${tool.title.toLowerCase()}`,
    kinds: ['cage', 'curve'],
  });
  const ids = objects.map(({ id }) => id);
  const shown = tool.editor.displays.boxOf(ids);
  const whole = longestAxis(
    isEmptyBox(shown) ? boxOfPoints(objects.flatMap((object) => controlPoints(object))) : shown,
  );
  const show = ({ start, end }: Axis): void =>
    tool.show([
      { type: 'polyline', points: [start, end], color: 'guide', size: 1.5, onTop: true },
      { type: 'points', points: [start], color: 'preview', onTop: true },
    ]);
  show(whole);
  const start = await pickOptionalPoint(tool, {
    prompt: 'Start of the axis, which stays in place · Enter for the axis shown',
  });
  let axis = whole;
  if (start) {
    tool.show([]);
    const refuse = (point: Vec3): string | undefined =>
      distance(point, start) > tool.document.tolerance ? undefined : 'Pick a point away from the start.';
    axis = { start, end: await pickPoint(tool, { prompt: 'End of the axis', from: start, refuse }) };
    show(axis);
  }
  await adjustCalls(tool, () => ids.map((id) => callOf(id, axis)));
}

const bend = defineCommand({
  ...DEFORM,
  id: 'transform.bend',
  title: 'Bend',
  description: 'Bends cages or curves, so that an axis becomes an arc of the same length.',
  keywords: 'deform curl',
  icon: drawnIcon('M4 21v-4A14 14 0 0 1 18 3h3v7h-3a7 7 0 0 0-7 7v4Z'),
  options: stepFields('bend'),
  run: (tool) =>
    runDeformation(tool, (id, axis) => {
      // To the left in the construction plane. An axis that stands on that plane has no left.
      const along = normalize(subtract(axis.end, axis.start));
      const sides = [cross(tool.plane.normal, along), cross(tool.plane.yAxis, along), perpendicular(along)];
      const towards = normalize(sides.find((side) => length(side) > 0.01) ?? sides[2]);
      return stepCall('bend', [id], { ...tool.options, ...axis, towards });
    }),
});

const twist = defineCommand({
  ...DEFORM,
  id: 'transform.twist',
  title: 'Twist',
  description: 'Turns cages or curves about an axis, more and more towards its end.',
  keywords: 'deform screw spiral',
  icon: drawnIcon('M6 3h12c0 9-12 9-12 18h12C18 12 6 12 6 3Z'),
  options: stepFields('twist'),
  run: (tool) => runDeformation(tool, (id, axis) => stepCall('twist', [id], { ...tool.options, ...axis })),
});

const taper = defineCommand({
  ...DEFORM,
  id: 'transform.taper',
  title: 'Taper',
  description: 'Narrows or widens cages or curves towards the end of an axis.',
  keywords: 'deform narrow flare',
  icon: drawnIcon('M9 3h6l5 18H4Z'),
  options: stepFields('taper'),
  run: (tool) => runDeformation(tool, (id, axis) => stepCall('taper', [id], { ...tool.options, ...axis })),
});

export const deformCommands = [bend, twist, taper];
