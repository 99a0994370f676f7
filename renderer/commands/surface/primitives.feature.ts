import { nurbsGeometry } from '@batten/core/document/splines/set-shape';
import type { Geometry } from '@batten/core/document/types';
import { planeToWorld } from '@batten/core/math/plane';
import { distance, type Vec3 } from '@batten/core/math/vec3';
import {
  bezierGrid,
  boxFaces,
  cappedFaces,
  MAX_GRID_PATCHES,
  MAX_PATCH_DEGREE,
  singleFace,
  type GridOptions,
} from '@batten/core/shell/construct/primitives';
import {
  coneSurface,
  cornerPatch,
  planeSurface,
  sphereSurface,
  torusSurface,
} from '@batten/core/spline/surface/primitives';
import type { NurbsSurface } from '@batten/core/spline/types';
import { JOINT_LABELS } from '../curve/labels';
import { defineCommand } from '../framework/command';
import { defineFeature } from '../framework/feature';
import { choiceOption, numberOption, toggleOption } from '../framework/options';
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
const planeOf = ({ plane, x, y }: Rectangle): Geometry => shellOf(planeSurface(plane, x, y));

const plane = defineCommand({
  ...PRIMITIVES,
  id: 'surface.plane',
  title: 'Plane',
  description: 'Makes a flat rectangular surface.',
  icon: SURFACE_ICONS.plane,
  options: RECTANGLE_OPTIONS,
  run: async (tool) => tool.create(planeOf(await pickRectangle(tool, planeOf))),
});

const box = defineCommand({
  ...PRIMITIVES,
  id: 'surface.box',
  title: 'Box',
  description: 'Makes a closed box of six faces.',
  icon: SURFACE_ICONS.box,
  keywords: 'cube',
  options: RECTANGLE_OPTIONS,
  async run(tool) {
    const { plane: frame, x, y, corner } = await pickRectangle(tool, planeOf);
    const base = { ...frame, origin: planeToWorld(frame, [x[0], y[0], 0]) };
    const [width, depth] = [x[1] - x[0], y[1] - y[0]];
    const shapeOf = (height: number): Geometry => nurbsGeometry(boxFaces(base, [width, depth, height]));
    tool.create(await pickHeight(tool, { ...frame, origin: corner }, Math.min(width, depth), shapeOf));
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
    const shapeOf = (round: Round): Geometry => shellOf(sphereSurface(round.plane, round.radius));
    tool.create(shapeOf(await pickRound(tool, shapeOf)));
  },
});

const CAP = { cap: toggleOption({ label: 'Cap', initial: true }) };

async function createTapered<O extends typeof CAP>(
  tool: Tool<O>,
  topRadius: (radius: number) => number,
): Promise<void> {
  const { plane: base, radius } = await pickRound(tool, circleOf);
  const shape = await pickHeight(tool, base, 2 * radius, (height) => {
    const wall = coneSurface(base, radius, height, topRadius(radius));
    return tool.options.cap ? nurbsGeometry(cappedFaces(wall)) : shellOf(wall);
  });
  tool.create(shape);
}

const cylinder = defineCommand({
  ...PRIMITIVES,
  id: 'surface.cylinder',
  title: 'Cylinder',
  description: 'Makes an exact cylinder, with or without its ends.',
  icon: SURFACE_ICONS.cylinder,
  keywords: 'tube',
  options: CAP,
  run: (tool) => createTapered(tool, (radius) => radius),
});

const cone = defineCommand({
  ...PRIMITIVES,
  id: 'surface.cone',
  title: 'Cone',
  description: 'Makes an exact cone, pointed or cut off.',
  icon: SURFACE_ICONS.cone,
  keywords: 'frustum truncated',
  options: { topRadius: numberOption({ label: 'Top radius', initial: 0, min: 0, unit: 'length' }), ...CAP },
  run: (tool) => createTapered(tool, () => tool.options.topRadius),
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
    const shapeAt = (point: Vec3): Geometry => shellOf(torusSurface(frame, radius, distance(point, from)));
    tool.create(shapeAt(await pickShapePoint(tool, { prompt: 'Radius of the tube', from }, shapeAt)));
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
  const shapeOf = ({ plane: frame, x, y }: Rectangle): Geometry => ({
    kind: 'bezierSet',
    ...bezierGrid(frame, x, y, grid()),
  });
  tool.create(shapeOf(await pickRectangle(tool, shapeOf)));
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
