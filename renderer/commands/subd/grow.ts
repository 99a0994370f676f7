import { scale, type Vec3 } from '@batten/core/math/vec3';
import { commonDirection, inward } from '@batten/core/subdivision/edit/directions';
import { bevelEdges, largestBevel, MAX_BEVEL_SEGMENTS } from '@batten/core/subdivision/edit/operations/bevel';
import { borderToExtrude, extrudeBorder, extrudeFaces } from '@batten/core/subdivision/edit/operations/extrude';
import { insetFaces, largestInset } from '@batten/core/subdivision/edit/operations/inset';
import { thicken } from '@batten/core/subdivision/edit/operations/thicken';
import { faceCenter, faceNormal } from '@batten/core/subdivision/edit/queries';
import { defineCommand } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import { choiceOption, numberOption, toggleOption } from '../framework/options';
import { pickNumber } from '../framework/steps/pick-number';
import { sharpnessOption } from './crease';
import { centreOf, dragWidth, lengthOnScreen } from './drag';
import {
  commitOutcomes,
  edgesOf,
  editEach,
  needsCage,
  pickCages,
  pickTargets,
  previewOutcomes,
  type Outcome,
  type Target,
} from './targets';

const GROW = { menu: 'SubD', section: 'Grow', unavailable: needsCage } as const;

function outwardDirections({ cage, faces, edges }: Target): Vec3[] {
  if (faces.length > 0) return faces.map((face) => faceNormal(cage, face));
  return borderToExtrude(cage, edges).map((side) => scale(inward(cage, side), -1));
}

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
    const axis = { origin: centreOf(targets), direction: commonDirection(targets.flatMap(outwardDirections)) };
    const edit = (distance: number): Outcome[] => {
      const { way } = tool.options;
      const options = {
        distance,
        individual: way === 'individual',
        ...(way === 'common' && { direction: axis.direction }),
      };
      return editEach(targets, ({ cage, faces, edges }) =>
        faces.length > 0 ? extrudeFaces(cage, faces, options) : extrudeBorder(cage, edges, options),
      );
    };
    const preview = (distance: number): void => previewOutcomes(tool, edit(distance));
    commitOutcomes(
      tool,
      edit(await pickNumber(tool, { prompt: 'Distance', unit: 'length', initial: 0, axis, relative: true, preview })),
    );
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
  },
  async run(tool) {
    const targets = await pickTargets(tool, ['face'], 'inset');
    const limitWhen = (individual: boolean): number =>
      Math.min(...targets.map(({ cage, faces }) => largestInset(cage, faces, individual)));
    await dragWidth(tool, targets, limitWhen(tool.options.individual), (width) =>
      editEach(targets, ({ cage, faces }) => insetFaces(cage, faces, { ...tool.options, width })),
    );
  },
});

const bevel = defineCommand({
  ...GROW,
  id: 'subd.bevel',
  title: 'Bevel Edges',
  description: 'Widens edges of a cage into flat or rounded strips. Selected faces stand for their outline.',
  keywords: 'chamfer round',
  icon: drawnIcon('M4 20V4h9l7 7v9Z', 'M13 4v16M4 11h16'),
  shortcut: 'B',
  options: {
    segments: numberOption({ label: 'Segments', initial: 1, min: 1, max: MAX_BEVEL_SEGMENTS, step: 1, integer: true }),
  },
  async run(tool) {
    const picked = await pickTargets(tool, ['edge', 'face'], 'bevel');
    const targets = picked.map((target) => ({ ...target, edges: edgesOf(target) }));
    const limit = Math.min(...targets.map(({ cage, edges }) => largestBevel(cage, edges)));
    await dragWidth(tool, targets, limit, (width) =>
      editEach(targets, ({ cage, edges }) => bevelEdges(cage, edges, { ...tool.options, width })),
    );
  },
});

const thickenCages = defineCommand({
  ...GROW,
  id: 'subd.thicken',
  title: 'Thicken Cage',
  description: 'Gives an open cage a second side and a rim, or makes a closed one hollow.',
  keywords: 'solidify shell offset',
  icon: drawnIcon('M3 12c5-8 13-8 18 0v6c-5-8-13-8-18 0Z'),
  options: { rimSharpness: sharpnessOption('Rim sharpness', 0) },
  async run(tool) {
    const cages = await pickCages(tool, 'thicken');
    const edit = (thickness: number): Outcome[] =>
      cages.map((cage) => ({ id: cage.id, ...thicken(cage, { ...tool.options, thickness }) }));
    const initial = lengthOnScreen(tool, faceCenter(cages[0], 0), 12);
    const thickness = await pickNumber(tool, {
      prompt: 'Thickness · move right for outwards, left for inwards',
      unit: 'length',
      initial,
      perPixel: initial / 40,
      preview: (value) => previewOutcomes(tool, edit(value)),
    });
    commitOutcomes(tool, edit(thickness));
  },
});

export const growCommands = [extrude, inset, bevel, thickenCages];
