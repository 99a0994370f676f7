import { cageGeometry } from '@batten/core/document/cage-geometry';
import type { Geometry } from '@batten/core/document/types';
import { planeToWorld, type Plane } from '@batten/core/math/plane';
import type { Vec3 } from '@batten/core/math/vec3';
import type { CagePrimitive } from '@batten/core/service/handlers/cage-primitives';
import { MAX_DIVISIONS } from '@batten/core/subdivision/edit/limits';
import Box from 'lucide-solid/icons/box';
import Cylinder from 'lucide-solid/icons/cylinder';
import Globe from 'lucide-solid/icons/globe';
import Grid3x3 from 'lucide-solid/icons/grid-3x3';
import Torus from 'lucide-solid/icons/torus';
import { defineCommand } from '../framework/command';
import { choiceOption, numberOption, type NumberOption, type Options } from '../framework/options';
import { pickNumber } from '../framework/steps/pick-number';
import {
  circleOf,
  pickHeight,
  pickRectangle,
  pickRound,
  previewShape,
  RECTANGLE_OPTIONS,
  type Rectangle,
  type Round,
} from '../framework/steps/shape-steps';
import type { Tool } from '../framework/tool';

const PRIMITIVE = { menu: 'SubD', section: 'Primitives', keywords: 'cage subdivision' } as const;

const facesOption = (label: string, initial: number, min = 1): NumberOption =>
  numberOption({ label, initial, min, max: MAX_DIVISIONS, integer: true });

const movedTo = (frame: Plane, place: Vec3): Plane => ({ ...frame, origin: planeToWorld(frame, place) });

type CoreShape = () => Promise<Geometry>;

/** A primitive may have 100,000 faces, so the core makes it. */
function inCore<O extends Options>(tool: Tool<O>, primitive: CagePrimitive): CoreShape {
  tool.queuesInput = true;
  return async () => cageGeometry(await tool.editor.core.call('cagePrimitive', primitive));
}

function planeOf({ plane, x, y }: Rectangle, faces: { x: number; y: number }): CagePrimitive {
  return ['plane', [x[1] - x[0], y[1] - y[0]], [faces.x, faces.y], movedTo(plane, [x[0], y[0], 0])];
}

const box = defineCommand({
  ...PRIMITIVE,
  id: 'subd.box',
  common: true,
  title: 'SubD Box',
  description: 'Draws a box cage from two corners and a height.',
  icon: Box,
  options: {
    x: facesOption('Faces in X', 2),
    y: facesOption('Faces in Y', 2),
    z: facesOption('Faces in Z', 2),
    ...RECTANGLE_OPTIONS,
  },
  async run(tool) {
    const { plane, x, y, corner } = await pickRectangle(tool, (base) => inCore(tool, planeOf(base, tool.options)));
    const [length, width] = [x[1] - x[0], y[1] - y[0]];
    const shapeOf = (height: number): CoreShape => {
      const faces = tool.options;
      const base = movedTo(plane, [x[0], y[0], Math.min(height, 0)]);
      return inCore(tool, ['box', [length, width, Math.abs(height)], [faces.x, faces.y, faces.z], base]);
    };
    const height = await pickHeight(tool, { ...plane, origin: corner }, Math.min(length, width), shapeOf);
    tool.create(await shapeOf(height)(), { name: 'Box' });
  },
});

const flatCage = defineCommand({
  ...PRIMITIVE,
  id: 'subd.plane',
  title: 'SubD Plane',
  description: 'Draws a flat sheet of quads between two corners.',
  icon: Grid3x3,
  options: { x: facesOption('Faces in X', 4), y: facesOption('Faces in Y', 4), ...RECTANGLE_OPTIONS },
  async run(tool) {
    const shapeOf = (rectangle: Rectangle): CoreShape => inCore(tool, planeOf(rectangle, tool.options));
    const rectangle = await pickRectangle(tool, shapeOf);
    tool.create(await shapeOf(rectangle)(), { name: 'Plane' });
  },
});

const cylinder = defineCommand({
  ...PRIMITIVE,
  id: 'subd.cylinder',
  title: 'SubD Cylinder',
  description: 'Draws a cylinder cage from its centre, radius and height.',
  icon: Cylinder,
  options: {
    around: facesOption('Faces around', 12, 3),
    along: facesOption('Faces along', 3),
    caps: choiceOption({
      label: 'Ends',
      initial: 'face',
      choices: { face: 'One face', quads: 'A fan of quads', open: 'Open' },
    }),
  },
  async run(tool) {
    const { plane, radius } = await pickRound(tool, circleOf);
    const shapeOf = (height: number): CoreShape => {
      const base = movedTo(plane, [0, 0, Math.min(height, 0)]);
      return inCore(tool, ['cylinder', { ...tool.options, radius, height: Math.abs(height) }, base]);
    };
    const height = await pickHeight(tool, plane, 2 * radius, shapeOf);
    tool.create(await shapeOf(height)(), { name: 'Cylinder' });
  },
});

const sphere = defineCommand({
  ...PRIMITIVE,
  id: 'subd.sphere',
  title: 'SubD Sphere',
  description: 'Draws a sphere of quads from its centre and radius.',
  icon: Globe,
  options: { divisions: facesOption('Faces per side', 4) },
  async run(tool) {
    const shapeOf = ({ plane, radius }: Round): CoreShape =>
      inCore(tool, ['sphere', radius, tool.options.divisions, plane]);
    const round = await pickRound(tool, shapeOf);
    tool.create(await shapeOf(round)(), { name: 'Sphere' });
  },
});

const torus = defineCommand({
  ...PRIMITIVE,
  id: 'subd.torus',
  title: 'SubD Torus',
  description: 'Draws a ring cage from its centre and two radii.',
  icon: Torus,
  options: { around: facesOption('Faces around', 12, 3), aroundTube: facesOption('Round the tube', 6, 3) },
  async run(tool) {
    const { plane, radius } = await pickRound(tool, circleOf);
    const shapeOf = (tubeRadius: number): CoreShape =>
      inCore(tool, ['torus', { ...tool.options, radius, tubeRadius }, plane]);
    const tubeRadius = await pickNumber(tool, {
      prompt: 'Radius of the tube · move right to widen',
      unit: 'length',
      initial: radius / 4,
      min: 0,
      max: Number((0.99 * radius).toPrecision(3)),
      perPixel: radius / 300,
      preview: (value) => previewShape(tool, shapeOf(value)),
    });
    tool.create(await shapeOf(tubeRadius)(), { name: 'Torus' });
  },
});

export const primitiveCommands = [box, flatCage, cylinder, sphere, torus];
