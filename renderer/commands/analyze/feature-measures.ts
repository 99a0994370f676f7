// Measures of what the user clicks: radius, diameter and angle.

import type { SceneObject } from '@batten/core/document/types';
import { ModelError } from '@batten/core/errors/model-error';
import { toDegrees } from '@batten/core/math/angles';
import { closestApproach } from '@batten/core/math/plane';
import { addScaled, angleBetween, cross, dot, lerp, subtract, type Vec3 } from '@batten/core/math/vec3';
import type { Feature, Roundness } from '@batten/core/service/inspect/features';
import { formatNumber } from '../../editor/input/expression';
import type { Mark } from '../../editor/marks';
import type { Hit } from '../../viewport/picking/picker';
import { defineCommand, type Command } from '../framework/command';
import { drawnIcon } from '../framework/drawn-icon';
import type { Pointer } from '../framework/step';
import { pickPoint } from '../framework/steps/pick-point';
import type { Tool } from '../framework/tool';
import { formatPoint, inspectionOf, MEASURE, type Measurement } from './inspection';

type PlainTool = Tool<Record<never, never>>;

/** One click on a curve, an edge or a face. Enter answers with nothing. */
async function clickFeature(tool: PlainTool, prompt: string, enterLabel?: string): Promise<Feature | undefined> {
  const { picker, selection } = tool.editor;
  const hitAt = (pointer: Pointer): Hit | undefined =>
    picker.item(pointer, 'object', ({ kind }: SceneObject) => kind === 'curve') ??
    picker.item(pointer, 'edge', ({ kind }) => kind !== 'mesh') ??
    picker.item(pointer, 'face');
  const hit = await tool.step<Hit | undefined>((done) => ({
    prompt,
    onMove: (pointer) => selection.hover(hitAt(pointer)?.item),
    onPress(pointer) {
      const under = hitAt(pointer);
      if (under) done(under);
    },
    ...(enterLabel && { enterLabel, onEnter: () => done(undefined) }),
  }));
  selection.hover(undefined);
  return hit && tool.call('featureAt', { subject: hit.item, point: hit.position });
}

const SHAPES: Record<Roundness['shape'], string> = {
  circle: 'Circle or arc',
  cylinder: 'Cylinder',
  cone: 'Cone, at this height',
  sphere: 'Sphere',
  torus: 'Tube of a torus',
  curvature: 'Curvature at this point',
};

function roundMeasure(title: 'Radius' | 'Diameter', about: Pick<Command, 'description' | 'icon'>): Command {
  return defineCommand({
    ...MEASURE,
    ...about,
    id: `analyze.${title.toLowerCase()}`,
    title,
    keywords: 'measure hole round arc fillet size',
    async run(tool) {
      const feature = await clickFeature(tool, 'Click a round edge, curve or face');
      if (!feature) return;
      const { point, round } = feature;
      if (!round)
        throw new ModelError(
          `That has no ${title.toLowerCase()}: it is straight or flat there, or a face of a cage or a mesh.`,
          [point],
        );
      const text = (value: number): string => `${formatNumber(value)} ${tool.document.units}`;
      const [radius, diameter] = [text(round.radius), text(2 * round.radius)];
      const isRadius = title === 'Radius';
      const sizes: Measurement['rows'] = [
        ['Radius', radius],
        ['Diameter', diameter],
      ];
      const across = isRadius ? round.centre : lerp(point, round.centre, 2);
      inspectionOf(tool.editor).measurement.set({
        title,
        rows: [
          ...(isRadius ? sizes : sizes.toReversed()),
          ['Of', SHAPES[round.shape]],
          ['Centre', formatPoint(round.centre, round.radius)],
        ],
        marks: [
          { type: 'polyline', points: [across, point], onTop: true },
          { type: 'points', points: [across, point], onTop: true },
          { type: 'label', position: point, text: isRadius ? `R ${radius}` : `Ø ${diameter}` },
        ],
      });
    },
  });
}

/** Where two lines come closest to each other, on the first. */
function apexOf(a: Feature, b: Feature): Vec3 | undefined {
  const [first, second] = [a, b].map(({ point, direction }) => ({ origin: point, direction }));
  const along = closestApproach(first, second);
  return along === undefined ? undefined : addScaled(a.point, a.direction, along);
}

/** In radians, on the side where the clicks were. Without an apex the two are parallel, or one is a face. */
export function angleOfFeatures(a: Feature, b: Feature): { angle: number; apex?: Vec3 } {
  const between = angleBetween(a.direction, b.direction);
  if ((a.role === 'normal') !== (b.role === 'normal')) return { angle: Math.abs(Math.PI / 2 - between) };
  const [first, second] = [a, b].map((each, i): Feature => {
    if (each.role !== 'normal') return each;
    // Within each face, the line through the click that runs square to where the faces meet.
    return { ...each, direction: cross(cross(a.direction, b.direction), [a, b][i].direction) };
  });
  const apexes = Math.sin(between) > 1e-9 ? [apexOf(first, second), apexOf(second, first)] : [];
  const [apex, other] = apexes;
  if (!apex || !other) return { angle: Math.min(between, Math.PI - between) };
  const isAway = ({ point, direction }: Feature, from: Vec3): boolean => dot(subtract(point, from), direction) >= 0;
  const angle = angleBetween(first.direction, second.direction);
  return { angle: isAway(first, apex) === isAway(second, other) ? angle : Math.PI - angle, apex };
}

function reportAngle(tool: PlainTool, angle: number, path: Vec3[], between: string): void {
  const text = (radians: number): string => `${formatNumber(Number(toDegrees(radians).toFixed(6)))}°`;
  const marks: Mark[] = [
    { type: 'polyline', points: path, onTop: true },
    { type: 'points', points: path, onTop: true },
    { type: 'label', position: path.length > 2 ? path[1] : lerp(path[0], path[1], 0.5), text: text(angle) },
  ];
  const rows: Measurement['rows'] = [
    ['Angle', text(angle)],
    ['Supplement', text(Math.PI - angle)],
    ['Between', between],
  ];
  inspectionOf(tool.editor).measurement.set({ title: tool.title, rows, marks });
}

async function measureAtVertex(tool: PlainTool): Promise<void> {
  const from = await pickPoint(tool, { prompt: 'Vertex of the angle' });
  const refuse = (point: Vec3): string | undefined =>
    point.some((x, axis) => x !== from[axis]) ? undefined : 'Pick a point away from the vertex.';
  const first = await pickPoint(tool, { prompt: 'Point on the first side', from, refuse });
  tool.show([{ type: 'polyline', points: [from, first], onTop: true }]);
  const second = await pickPoint(tool, { prompt: 'Point on the second side', from, refuse });
  reportAngle(tool, angleBetween(subtract(first, from), subtract(second, from)), [first, from, second], 'Three points');
}

const ROLES: Record<Feature['role'], string> = { tangent: 'line', axis: 'axis', normal: 'face' };

const angle = defineCommand({
  ...MEASURE,
  id: 'analyze.angle',
  title: 'Angle',
  description: 'Measures between two edges, curves or faces, or at three points.',
  keywords: 'measure degrees protractor dihedral',
  icon: drawnIcon('M21 20H3L15 4', 'M9 12a10 10 0 0 1 4 8'),
  async run(tool) {
    const first = await clickFeature(tool, 'Click an edge, curve or face · Enter for three points', 'Three Points');
    if (!first) return measureAtVertex(tool);
    tool.show([{ type: 'points', points: [first.point], onTop: true }]);
    const second = await clickFeature(tool, 'Click the second edge, curve or face');
    if (!second) return;
    const measured = angleOfFeatures(first, second);
    const between = `${ROLES[first.role]} and ${ROLES[second.role]}`;
    const path = [first.point, ...(measured.apex ? [measured.apex] : []), second.point];
    reportAngle(tool, measured.angle, path, between[0].toUpperCase() + between.slice(1));
  },
});

const CIRCLE = 'M3 12a9 9 0 1 0 18 0a9 9 0 1 0-18 0';

export const featureMeasures = [
  roundMeasure('Radius', {
    description: 'Measures an arc, a round face, or the curvature at a click.',
    icon: drawnIcon(CIRCLE, 'M12 12l6.4-6.4'),
  }),
  roundMeasure('Diameter', {
    description: 'Measures across a hole, a boss, a ball or a circle.',
    icon: drawnIcon(CIRCLE, 'M5.6 18.4L18.4 5.6'),
  }),
  angle,
];
