import { nurbsGeometry } from '@batten/core/document/splines/set-shape';
import type { Geometry } from '@batten/core/document/types';
import { planeToWorld } from '@batten/core/math/plane';
import { distance, type Vec3 } from '@batten/core/math/vec3';
import {
  bezierGrid,
  MAX_GRID_PATCHES,
  MAX_PATCH_DEGREE,
  PRIMITIVE_FACES,
  singleFace,
  type Anchor,
  type Frame,
  type GridOptions,
  type RectangleSizes,
} from '@batten/core/shell/construct/primitives';
import { cornerPatch } from '@batten/core/spline/surface/primitives';
import type { NurbsSurface } from '@batten/core/spline/types';
import type { OptionsOf } from '@batten/core/steps/registry';
import { JOINT_LABELS } from '../curve/labels';
import { defineCommand } from '../framework/command';
import { defineFeature } from '../framework/feature';
import { commitCalls, runCalls, stepCall, stepFields } from '../framework/modeling-steps';
import { choiceOption, numberOption, type Options } from '../framework/options';
import { pickPoints } from '../framework/steps/pick-points';
import {
  circleOf,
  pickHeight,
  pickRectangle,
  pickRound,
  pickShapePoint,
  RECTANGLE_OPTIONS,
  type Rectangle,
  type Round,
} from '../framework/steps/shape-steps';
import type { Tool } from '../framework/tool';
import { SURFACE_ICONS } from './icons';

const PRIMITIVES = { menu: 'Surface', section: 'Primitives' } as const;

const shellOf = (surface: NurbsSurface): Geometry => nurbsGeometry(singleFace(surface));

type Primitive = keyof typeof PRIMITIVE_FACES;
const facesOf: { [Name in Primitive]: (sizes: OptionsOf<Name>) => ReturnType<typeof singleFace> } = PRIMITIVE_FACES;

const shapeOf = <Name extends Primitive>(name: Name, sizes: OptionsOf<Name>): Geometry =>
  nurbsGeometry(facesOf[name](sizes));

async function create<O extends Options, Name extends Primitive>(
  tool: Tool<O>,
  name: Name,
  sizes: OptionsOf<Name>,
): Promise<void> {
  commitCalls(tool, await runCalls(tool, [stepCall(name, [], sizes)]));
}

/** The point that was picked first stays put when a size is changed. */
function sizesOf({ plane, x, y }: Rectangle): RectangleSizes {
  const corner: Anchor = `${y[0] < 0 ? 'back' : 'front'}${x[0] < 0 ? 'Right' : 'Left'}`;
  return { ...plane, width: x[1] - x[0], depth: y[1] - y[0], anchor: x[0] < 0 && x[1] > 0 ? 'centre' : corner };
}

const planeOf = (rectangle: Rectangle): Geometry => shapeOf('plane', sizesOf(rectangle));

const plane = defineCommand({
  ...PRIMITIVES,
  id: 'surface.plane',
  title: 'Plane',
  description: 'Makes a flat rectangular surface.',
  icon: SURFACE_ICONS.plane,
  options: RECTANGLE_OPTIONS,
  run: async (tool) => create(tool, 'plane', sizesOf(await pickRectangle(tool, planeOf))),
});

const box = defineCommand({
  ...PRIMITIVES,
  id: 'surface.box',
  common: true,
  title: 'Box',
  description: 'Makes a closed box of six faces.',
  icon: SURFACE_ICONS.box,
  keywords: 'cube',
  options: RECTANGLE_OPTIONS,
  async run(tool) {
    const rectangle = await pickRectangle(tool, planeOf);
    const base = sizesOf(rectangle);
    const height = await pickHeight(
      tool,
      { ...rectangle.plane, origin: rectangle.corner },
      Math.min(base.width, base.depth),
      (value) => shapeOf('box', { ...base, height: value }),
    );
    await create(tool, 'box', { ...base, height });
  },
});

const sphere = defineCommand({
  ...PRIMITIVES,
  id: 'surface.sphere',
  title: 'Sphere',
  description: 'Makes an exact sphere.',
  icon: SURFACE_ICONS.sphere,
  keywords: 'ball',
  async run(tool) {
    const sizesFor = ({ plane: frame, radius }: Round): Frame & { radius: number } => ({ ...frame, radius });
    await create(tool, 'sphere', sizesFor(await pickRound(tool, (round) => shapeOf('sphere', sizesFor(round)))));
  },
});

const { cap, topRadius } = stepFields('cone');

async function createTapered<O extends { cap: typeof cap }>(tool: Tool<O>, name: 'cylinder' | 'cone'): Promise<void> {
  const { plane: base, radius } = await pickRound(tool, circleOf);
  const sizesFor = (height: number): OptionsOf<typeof name> => ({
    ...(tool.options as { cap: boolean }),
    ...base,
    radius,
    height,
  });
  await create(
    tool,
    name,
    sizesFor(await pickHeight(tool, base, 2 * radius, (height) => shapeOf(name, sizesFor(height)))),
  );
}

const cylinder = defineCommand({
  ...PRIMITIVES,
  id: 'surface.cylinder',
  common: true,
  title: 'Cylinder',
  description: 'Makes an exact cylinder, with or without its ends.',
  icon: SURFACE_ICONS.cylinder,
  keywords: 'tube',
  options: { cap },
  run: (tool) => createTapered(tool, 'cylinder'),
});

const cone = defineCommand({
  ...PRIMITIVES,
  id: 'surface.cone',
  title: 'Cone',
  description: 'Makes an exact cone, pointed or cut off.',
  icon: SURFACE_ICONS.cone,
  keywords: 'frustum truncated',
  options: { topRadius, cap },
  run: (tool) => createTapered(tool, 'cone'),
});

const torus = defineCommand({
  ...PRIMITIVES,
  id: 'surface.torus',
  title: 'Torus',
  description: 'Makes an exact torus.',
  icon: SURFACE_ICONS.torus,
  keywords: 'ring doughnut',
  async run(tool) {
    const { plane: frame, radius } = await pickRound(tool, circleOf, { prompt: 'Radius of the ring', aligned: false });
    const from = planeToWorld(frame, [radius, 0, 0]);
    const sizesAt = (point: Vec3): OptionsOf<'torus'> => ({ ...frame, radius, tubeRadius: distance(point, from) });
    const onTube = await pickShapePoint(tool, { prompt: 'Radius of the tube', from }, (point) =>
      shapeOf('torus', sizesAt(point)),
    );
    await create(tool, 'torus', sizesAt(onTube));
  },
});

const fourCorners = defineCommand({
  ...PRIMITIVES,
  id: 'surface.fourCorners',
  title: 'Four-Corner Patch',
  description: 'Makes the bilinear patch of four corners, or a triangle of three.',
  icon: SURFACE_ICONS.fourCorners,
  keywords: 'bilinear quad',
  async run(tool) {
    const { points } = await pickPoints(tool, {
      prompt: 'Corner',
      min: 3,
      max: 4,
      preview: (chain) => chain.points.length > 2 && tool.previewNew(shellOf(cornerPatch(chain.points))),
    });
    tool.create(shellOf(cornerPatch(points)), { name: 'Patch' });
  },
});

const degreeIn = (direction: string): ReturnType<typeof numberOption> =>
  numberOption({ label: `Degree in ${direction}`, initial: 3, min: 1, max: MAX_PATCH_DEGREE, integer: true });
const PATCH_OPTIONS = { degreeU: degreeIn('u'), degreeV: degreeIn('v'), ...RECTANGLE_OPTIONS };

async function createGrid<O extends typeof RECTANGLE_OPTIONS>(tool: Tool<O>, grid: () => GridOptions): Promise<void> {
  const gridOf = ({ plane: frame, x, y }: Rectangle): Geometry => ({
    kind: 'bezierSet',
    ...bezierGrid(frame, x, y, grid()),
  });
  tool.create(gridOf(await pickRectangle(tool, gridOf)));
}

const bezierPatch = defineCommand({
  ...PRIMITIVES,
  id: 'surface.bezierPatch',
  title: 'Bézier Patch',
  description: 'Makes one flat Bézier patch of any degrees, to shape by its points.',
  icon: SURFACE_ICONS.bezierPatch,
  keywords: 'bezier',
  options: PATCH_OPTIONS,
  run: (tool) => createGrid(tool, () => ({ ...tool.options, columns: 1, rows: 1, seams: 'C0' })),
});

const count = { initial: 3, min: 1, max: MAX_GRID_PATCHES, integer: true };

const patchGrid = defineCommand({
  ...PRIMITIVES,
  id: 'surface.patchGrid',
  title: 'Patch Grid',
  description: 'Makes a Bézier set whose seams hold a chosen continuity.',
  icon: SURFACE_ICONS.patchGrid,
  keywords: 'bezier set',
  options: {
    columns: numberOption({ label: 'Columns', ...count }),
    rows: numberOption({ label: 'Rows', ...count }),
    seams: choiceOption({ label: 'Seams', initial: 'C1', choices: JOINT_LABELS }),
    ...PATCH_OPTIONS,
  },
  run: (tool) => createGrid(tool, () => tool.options),
});

export default defineFeature({
  order: 25,
  commands: [plane, box, sphere, cylinder, cone, torus, fourCorners, bezierPatch, patchGrid],
});
