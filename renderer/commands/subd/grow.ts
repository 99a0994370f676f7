import type { CageEditRequest } from '@batten/core/service/handlers/edits';
import { MAX_BEVEL_SEGMENTS } from '@batten/core/subdivision/edit/limits';
import { faceCenter } from '@batten/core/subdivision/edit/queries';
import { edgesOf } from '@batten/core/subdivision/edit/targets';
import { defineCommand } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { choiceOption, numberOption, toggleOption } from '../framework/options';
import { pickNumber } from '../framework/steps/pick-number';
import { sharpnessOption } from './crease';
import { centreOf, dragWidth, lengthOnScreen } from './drag';
import { HeldCages } from './held-cages';
import { needsCage, pickCages, pickTargets } from './targets';

const GROW = { menu: 'SubD', section: 'Grow', unavailable: needsCage } as const;

const keepQuads = toggleOption({ label: 'Keep quads', initial: false });

const extrude = defineCommand({
  ...GROW,
  id: 'subd.extrude',
  title: 'SubD Extrude',
  description: 'Pulls faces or border edges of a cage out, or pushes them in, and adds the walls.',
  keywords: 'faces edges push pull',
  icon: drawnIcon('M4 14l8-3 8 3-8 3Z', 'M4 14v4l8 3 8-3v-4M12 17v4', 'M12 8V2M9.5 4.5 12 2l2.5 2.5'),
  shortcut: 'E',
  options: {
    way: choiceOption({
      label: 'Direction',
      initial: 'normals',
      choices: { normals: 'Square to each', common: 'All one way', individual: 'Faces apart' },
    }),
  },
  async run(tool) {
    const targets = await pickTargets(tool, ['face', 'edge'], 'extrude');
    const cages = new HeldCages(tool, targets);
    const direction = await tool.call('extrusionDirection', { keys: cages.keys });
    const edit = (distance: number): CageEditRequest => {
      const { way } = tool.options;
      const options = { distance, individual: way === 'individual', ...(way === 'common' && { direction }) };
      return { name: 'extrude', options };
    };
    const distance = await pickNumber(tool, {
      prompt: 'Distance',
      unit: 'length',
      initial: 0,
      axis: { origin: centreOf(targets), direction },
      relative: true,
      preview: (value) => cages.preview(edit(value)),
    });
    await cages.commit(edit(distance));
  },
});

const inset = defineCommand({
  ...GROW,
  id: 'subd.inset',
  title: 'Inset Faces',
  description: 'Shrinks faces inside a new ring of quads.',
  icon: drawnIcon('M3 3h18v18H3Z', 'M8 8h8v8H8Z', 'M3 3l5 5M21 3l-5 5M21 21l-5-5M3 21l5-5'),
  shortcut: 'I',
  options: {
    individual: toggleOption({ label: 'Faces apart', initial: false }),
    depth: numberOption({ label: 'Depth', unit: 'length', initial: () => 0 }),
    keepQuads,
  },
  async run(tool) {
    const targets = await pickTargets(tool, ['face'], 'inset');
    const cages = new HeldCages(tool, targets);
    const limit = await tool.call('largestInset', { keys: cages.keys, individual: tool.options.individual });
    await dragWidth(tool, cages, { centre: centreOf(targets), limit }, (width) => ({
      name: 'inset',
      options: { ...tool.options, width },
    }));
  },
});

const bevel = defineCommand({
  ...GROW,
  id: 'subd.bevel',
  title: 'Bevel Edges',
  description: 'Widens edges or borders of a cage into flat or rounded strips. Selected faces stand for their outline.',
  keywords: 'chamfer round',
  icon: drawnIcon('M4 20V4h9l7 7v9Z', 'M13 4v16M4 11h16'),
  shortcut: 'B',
  options: {
    segments: numberOption({ label: 'Segments', initial: 1, min: 1, max: MAX_BEVEL_SEGMENTS, step: 1, integer: true }),
    keepQuads,
  },
  async run(tool) {
    const picked = await pickTargets(tool, ['edge', 'face'], 'bevel');
    const targets = picked.map((target) => ({ ...target, edges: edgesOf(target) }));
    const cages = new HeldCages(tool, targets);
    const limit = await tool.call('largestBevel', { keys: cages.keys });
    await dragWidth(tool, cages, { centre: centreOf(targets), limit }, (width) => ({
      name: 'bevel',
      options: { ...tool.options, width },
    }));
  },
});

const thickenCages = defineCommand({
  ...GROW,
  id: 'subd.thicken',
  title: 'Thicken Cage',
  description: 'Gives an open cage a second side and a rim, or makes a closed one hollow.',
  keywords: 'solidify shell offset',
  icon: drawnIcon('M3 12c5-8 13-8 18 0v6c-5-8-13-8-18 0Z'),
  options: {
    rimSharpness: sharpnessOption('Rim sharpness', 0),
    allowFolds: toggleOption({ label: 'Allow folds', initial: () => false }),
  },
  async run(tool) {
    const picked = await pickCages(tool, 'thicken');
    const cages = new HeldCages(tool, picked);
    const edit = (thickness: number): CageEditRequest => ({ name: 'thicken', options: { ...tool.options, thickness } });
    const initial = lengthOnScreen(tool, faceCenter(picked[0], 0), 12);
    const thickness = await pickNumber(tool, {
      prompt: 'Thickness · move right for outwards, left for inwards',
      unit: 'length',
      initial,
      perPixel: initial / 40,
      preview: (value) => cages.preview(edit(value)),
    });
    await cages.commit(edit(thickness));
  },
});

export const growCommands = [extrude, inset, bevel, thickenCages];
