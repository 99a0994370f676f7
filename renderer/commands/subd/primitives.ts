import { cageGeometry } from '@batten/core/document/cage-geometry';
import type { Plane } from '@batten/core/math/plane';
import {
  boxCage,
  cylinderCage,
  MOST_DIVISIONS,
  planeCage,
  sphereCage,
  torusCage,
} from '@batten/core/subdivision/edit/primitives';
import type { Cage } from '@batten/core/subdivision/types';
import Box from 'lucide-solid/icons/box';
import Cylinder from 'lucide-solid/icons/cylinder';
import Globe from 'lucide-solid/icons/globe';
import Grid3x3 from 'lucide-solid/icons/grid-3x3';
import Torus from 'lucide-solid/icons/torus';
import { defineCommand } from '../framework/command';
import { choiceOption, numberOption, type NumberOption, type Options } from '../framework/options';
import { pickNumber } from '../framework/steps/pick-number';
import { pickCircle, pickHeight, pickRectangle, type Circle, type Rectangle } from '../framework/steps/pick-shapes';
import type { Tool } from '../framework/tool';

const PRIMITIVE = { menu: 'SubD', section: 'Primitives', keywords: 'cage subdivision' } as const;

const facesOption = (label: string, initial: number, min = 1): NumberOption =>
  numberOption({ label, initial, min, max: MOST_DIVISIONS, integer: true });

const previewer =
  <O extends Options>(tool: Tool<O>) =>
  (cage: Cage): void =>
    tool.previewNew(cageGeometry(cage));

const box = defineCommand({
  ...PRIMITIVE,
  id: 'subd.box',
  title: 'SubD Box',
  description: 'Draws a box cage from two corners and a height.',
  icon: Box,
  options: { x: facesOption('Faces in X', 2), y: facesOption('Faces in Y', 2), z: facesOption('Faces in Z', 2) },
  async run(tool) {
    const show = previewer(tool);
    const { frame, size } = await pickRectangle(tool, (base) =>
      show(planeCage(base.size, [tool.options.x, tool.options.y], base.frame)),
    );
    const build = (base: Plane, height: number): Cage =>
      boxCage([...size, height], [tool.options.x, tool.options.y, tool.options.z], base);
    tool.create(cageGeometry(await pickHeight(tool, { frame, initial: Math.min(...size) }, build, show)), {
      name: 'Box',
    });
  },
});

const plane = defineCommand({
  ...PRIMITIVE,
  id: 'subd.plane',
  title: 'SubD Plane',
  description: 'Draws a flat sheet of quads between two corners.',
  icon: Grid3x3,
  options: { x: facesOption('Faces in X', 4), y: facesOption('Faces in Y', 4) },
  async run(tool) {
    const build = ({ frame, size }: Rectangle): Cage => planeCage(size, [tool.options.x, tool.options.y], frame);
    tool.create(cageGeometry(build(await pickRectangle(tool, (next) => previewer(tool)(build(next))))), {
      name: 'Plane',
    });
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
    const show = previewer(tool);
    const build = ({ frame, radius }: Circle, height: number): Cage =>
      cylinderCage({ ...tool.options, radius, height }, frame);
    const { frame, radius } = await pickCircle(tool, (base) => show(build(base, 2 * base.radius)));
    const cage = await pickHeight(
      tool,
      { frame, initial: 2 * radius },
      (base, height) => build({ frame: base, radius }, height),
      show,
    );
    tool.create(cageGeometry(cage), { name: 'Cylinder' });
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
    const build = ({ frame, radius }: Circle): Cage => sphereCage(radius, tool.options.divisions, frame);
    tool.create(cageGeometry(build(await pickCircle(tool, (next) => previewer(tool)(build(next))))), {
      name: 'Sphere',
    });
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
    const show = previewer(tool);
    const build = ({ frame, radius }: Circle, tubeRadius = radius / 4): Cage =>
      torusCage({ ...tool.options, radius, tubeRadius }, frame);
    const ring = await pickCircle(tool, (next) => show(build(next)));
    const tubeRadius = await pickNumber(tool, {
      prompt: 'Radius of the tube · move right to widen',
      unit: 'length',
      initial: ring.radius / 4,
      min: 0,
      max: Number((0.99 * ring.radius).toPrecision(3)),
      perPixel: ring.radius / 300,
      preview: (value) => show(build(ring, value)),
    });
    tool.create(cageGeometry(build(ring, tubeRadius)), { name: 'Torus' });
  },
});

export const primitiveCommands = [box, plane, cylinder, sphere, torus];
