import type { SceneObject } from '@batten/core/document/types';
import type { BlendOptions } from '@batten/core/solid/operations/blend';
import { groupByObject } from '../../editor/selection/items';
import { defineCommand } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { numberOption, type NumberOption, type Options, type OptionValues } from '../framework/options';
import { adjust } from '../framework/steps/adjust';
import { pickItems } from '../framework/steps/pick-items';
import type { Tool } from '../framework/tool';
import { commitResults, previewResults, resultsFor, SURFACE_KINDS, type Results } from './results';

export const PLACE = { menu: 'Solid', section: 'Finish' } as const;

export const lengthOption = (label: string): NumberOption =>
  numberOption({ label, initial: 1, min: 0, unit: 'length' });

/** Previews until Enter, then commits. */
async function reshape<O extends Options>(
  tool: Tool<O>,
  prompt: string,
  compute: (options: OptionValues<O>) => Promise<Results>,
): Promise<void> {
  // The preview numbers its faces and edges anew.
  tool.editor.selection.clear();
  commitResults(tool, await adjust(tool, { prompt, compute, preview: (results) => previewResults(tool, results) }));
}

/** An object that is selected as a whole has all its sharp edges taken. */
async function blend(tool: Tool<{ size: NumberOption }>, kind: BlendOptions['kind']): Promise<void> {
  const whole = tool.editor.selection.objects(...SURFACE_KINDS);
  const request = { prompt: `Select the edges to ${kind}`, kinds: SURFACE_KINDS };
  const picked = groupByObject(whole.length > 0 ? [] : await pickItems(tool, 'edge', request));
  const objects = [...whole, ...[...picked.keys()].map((id) => tool.document.objects[id])];
  await reshape(tool, tool.optionSpecs.size.label, ({ size }) =>
    resultsFor(objects, (object) => {
      const edges = picked.get(object.id)?.map(({ edge }) => edge);
      return tool.call('solidBlend', { object, edges, kind, size });
    }),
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
  options: { size: lengthOption('Radius') },
  run: (tool) => blend(tool, 'fillet'),
});

const chamfer = defineCommand({
  ...PLACE,
  id: 'solid.chamfer',
  title: 'Chamfer Edges',
  description: 'Bevels the selected edges, or all sharp edges of the selected objects.',
  keywords: 'bevel',
  icon: drawnIcon('M4 20v-8l8-8h8v16z'),
  options: { size: lengthOption('Distance') },
  run: (tool) => blend(tool, 'chamfer'),
});

const hollow = defineCommand({
  ...PLACE,
  id: 'solid.hollow',
  title: 'Hollow',
  description: 'Leaves only a wall of a closed object, open at the faces that you select.',
  keywords: 'shell wall thin',
  icon: drawnIcon('M3 4h4v12h10V4h4v16H3z'),
  options: { thickness: lengthOption('Thickness') },
  async run(tool) {
    const { selection } = tool.editor;
    const whole = selection.objects(...SURFACE_KINDS);
    const faces = await pickItems(tool, 'face', {
      prompt: whole.length > 0 ? 'Select the faces to open, or none for a sealed hollow' : 'Select the faces to open',
      kinds: SURFACE_KINDS,
      min: whole.length > 0 ? 0 : 1,
    });
    const picked = groupByObject(faces);
    const objects: SceneObject[] = faces.length > 0 ? [...picked.keys()].map((id) => tool.document.objects[id]) : whole;
    await reshape(tool, 'Thickness', ({ thickness }) =>
      resultsFor(objects, (object) => {
        const openings = picked.get(object.id)?.map(({ face }) => face) ?? [];
        return tool.call('solidHollow', { object, openings, thickness });
      }),
    );
  },
});

export const FINISHING_COMMANDS = [fillet, chamfer, hollow];
