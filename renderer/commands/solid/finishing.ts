import type { StepCall } from '@batten/core/document/construction/types';
import type { Id, SceneObject } from '@batten/core/document/types';
import type { Picked } from '@batten/core/steps/references/picks';
import { groupByObject } from '../../editor/selection/items';
import { defineCommand } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { commitCalls, stepCall, stepFields, withPicks } from '../framework/modeling-steps';
import type { Options } from '../framework/options';
import { pickItems } from '../framework/steps/pick-items';
import type { Tool } from '../framework/tool';
import { SURFACE_KINDS } from './pick-surfaces';
import { adjustSolids } from './preview';

export const PLACE = { menu: 'Solid', section: 'Finish' } as const;

/** One call for each object, previewed until Enter. */
async function finish<O extends Options>(
  tool: Tool<O>,
  step: 'fillet' | 'chamfer' | 'hollow',
  picks: [Id, Picked[]][],
): Promise<void> {
  const picked: StepCall[] = [];
  for (const [id, own] of picks) picked.push(await withPicks(tool, stepCall(step, [id]), own));
  const calls = (): StepCall[] =>
    picked.map(({ inputs, references }) => stepCall(step, inputs, tool.options, references));
  commitCalls(tool, await adjustSolids(tool, Object.values(tool.optionSpecs)[0].label, calls));
}

const wholes = (objects: SceneObject[]): [Id, Picked[]][] => objects.map(({ id }) => [id, []]);

/** An object that is selected as a whole has all its sharp edges taken. */
async function blend<O extends Options>(tool: Tool<O>, step: 'fillet' | 'chamfer'): Promise<void> {
  const whole = tool.editor.selection.objects(...SURFACE_KINDS);
  if (whole.length > 0) return finish(tool, step, wholes(whole));
  const edges = await pickItems(tool, 'edge', { prompt: `Select the edges to ${step}`, kinds: SURFACE_KINDS });
  await finish(
    tool,
    step,
    [...groupByObject(edges)].map(([id, own]) => [id, own.map(({ edge }) => ({ edge }))]),
  );
}

const fillet = defineCommand({
  ...PLACE,
  id: 'solid.fillet',
  title: 'Fillet Edges',
  description: 'Rounds the selected edges, or all sharp edges of the selected objects.',
  keywords: 'round radius blend',
  icon: drawnIcon('M4 20v-6A10 10 0 0 1 14 4h6v16z'),
  shortcut: 'Shift+B',
  options: stepFields('fillet'),
  run: (tool) => blend(tool, 'fillet'),
});

const chamfer = defineCommand({
  ...PLACE,
  id: 'solid.chamfer',
  common: true,
  title: 'Chamfer Edges',
  description: 'Bevels the selected edges, or all sharp edges of the selected objects.',
  keywords: 'bevel',
  icon: drawnIcon('M4 20v-8l8-8h8v16z'),
  options: stepFields('chamfer'),
  run: (tool) => blend(tool, 'chamfer'),
});

const hollow = defineCommand({
  ...PLACE,
  id: 'solid.hollow',
  common: true,
  title: 'Hollow',
  description: 'Leaves only a wall of a closed object, open at the faces that you select.',
  keywords: 'shell wall thin',
  icon: drawnIcon('M3 4h4v12h10V4h4v16H3z'),
  options: stepFields('hollow'),
  async run(tool) {
    const { selection } = tool.editor;
    const whole = selection.objects(...SURFACE_KINDS);
    const faces = await pickItems(tool, 'face', {
      prompt: whole.length > 0 ? 'Select the faces to open, or none for a sealed hollow' : 'Select the faces to open',
      kinds: SURFACE_KINDS,
      min: whole.length > 0 ? 0 : 1,
    });
    const picks = [...groupByObject(faces)].map(([id, own]): [Id, Picked[]] => [id, own.map(({ face }) => ({ face }))]);
    await finish(tool, 'hollow', faces.length > 0 ? picks : wholes(whole));
  },
});

export const FINISHING_COMMANDS = [fillet, chamfer, hollow];
