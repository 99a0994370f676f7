import { rotation, scaling, translation, type Affine } from '@batten/core/math/affine';
import { toDegrees, toRadians } from '@batten/core/math/angles';
import { planeFromNormal, worldToPlane } from '@batten/core/math/plane';
import { distance, subtract, type Vec3 } from '@batten/core/math/vec3';
import ArrowUpFromLine from 'lucide-solid/icons/arrow-up-from-line';
import Move from 'lucide-solid/icons/move';
import RotateCw from 'lucide-solid/icons/rotate-cw';
import Scaling from 'lucide-solid/icons/scaling';
import { evaluate, formatNumber, type Measure } from '../../editor/input/expression';
import { transformSelection, type SelectionTransform } from '../../editor/transform/selection-transform';
import { refuseToScaleAPoint } from '../../viewport/gizmo/drag-handle';
import { defineCommand } from '../framework/command';
import { choiceOption, type Options } from '../framework/options';
import { pickItems } from '../framework/steps/pick-items';
import { pickPoint, pointStep, type PointRequest } from '../framework/steps/pick-point';
import type { Tool } from '../framework/tool';
import { pickPointOrAxis } from './axis-keys';

async function takeSelection<O extends Options>(tool: Tool<O>): Promise<SelectionTransform> {
  const { selection } = tool.editor;
  if (selection.isEmpty())
    await pickItems(tool, selection.mode(), { prompt: `Select what to ${tool.title.toLowerCase()}` });
  return transformSelection(tool);
}

/** A point, or one typed number that stands for the whole answer. */
function pickPointOrNumber<O extends Options>(
  tool: Tool<O>,
  request: PointRequest,
  measure: Measure,
): Promise<Vec3 | number> {
  return tool.step<Vec3 | number>((done) => {
    const step = pointStep(tool, request, done);
    return {
      ...step,
      onText: (text) => (/[;<@]|,.*,/.test(text) ? step.onText?.(text) : done(evaluate(text, measure))),
    };
  });
}

const awayFrom = (centre: Vec3) => (point: Vec3) =>
  distance(point, centre) > 0 ? undefined : 'Pick a point away from the centre.';

export const move = defineCommand({
  id: 'transform.move',
  title: 'Move',
  description: 'Moves the selection from one point to another, or along the axis of X, Y or Z.',
  menu: 'Transform',
  icon: Move,
  shortcut: 'G',
  async run(tool) {
    const transform = await takeSelection(tool);
    const from = await pickPointOrAxis(tool, 'move', transform, 'Point to move from');
    if (!from) return;
    const mapTo = (point: Vec3): Affine => translation(subtract(point, from));
    const to = await pickPoint(tool, {
      prompt: 'Point to move to',
      from,
      ignore: transform.ids,
      preview: (point) => transform.preview(mapTo(point)),
    });
    await transform.commit(mapTo(to), 'Move');
  },
});

export const rotate = defineCommand({
  id: 'transform.rotate',
  title: 'Rotate',
  description: 'Turns the selection about a point in the construction plane, or about the axis of X, Y or Z.',
  menu: 'Transform',
  icon: RotateCw,
  shortcut: 'R',
  async run(tool) {
    const transform = await takeSelection(tool);
    const centre = await pickPointOrAxis(tool, 'rotate', transform, 'Centre of rotation');
    if (!centre) return;
    const plane = { ...tool.plane, origin: centre };
    const turn = (degrees: number): Affine => rotation(centre, plane.normal, toRadians(degrees));
    const inPlane = { from: centre, plane, refuse: awayFrom(centre) };
    const first = await pickPointOrNumber(tool, { ...inPlane, prompt: 'Angle, or a point to turn from' }, 'degrees');
    if (typeof first === 'number') return transform.commit(turn(first), 'Rotate');

    const dial = planeFromNormal(centre, plane.normal, subtract(first, centre));
    const angleAt = (point: Vec3): number =>
      toDegrees(Math.atan2(worldToPlane(dial, point)[1], worldToPlane(dial, point)[0]));
    const preview = (point: Vec3): unknown => {
      tool.note.set(`${formatNumber(angleAt(point), 4)}°`);
      return transform.preview(turn(angleAt(point)));
    };
    const second = await pickPointOrNumber(
      tool,
      { ...inPlane, prompt: 'Angle, or the point to turn to', ignore: transform.ids, preview },
      'degrees',
    );
    await transform.commit(turn(typeof second === 'number' ? second : angleAt(second)), 'Rotate');
  },
});

export const scale = defineCommand({
  id: 'transform.scale',
  title: 'Scale',
  description: 'Scales the selection about a point: evenly, in the construction plane, or in one direction.',
  menu: 'Transform',
  icon: Scaling,
  shortcut: 'S',
  options: {
    axes: choiceOption({
      label: 'Scale',
      initial: 'all',
      choices: { all: 'Evenly', plane: 'In the plane', line: 'In one direction' },
    }),
  },
  async run(tool) {
    const transform = await takeSelection(tool);
    refuseToScaleAPoint(tool.editor);
    const centre = await pickPointOrAxis(tool, 'scale', transform, 'Centre of scaling');
    if (!centre) return;
    const first = await pickPointOrNumber(
      tool,
      { prompt: 'Factor, or a point to scale from', from: centre, refuse: awayFrom(centre) },
      undefined,
    );
    const { plane } = tool;
    const by = (factor: number): Affine => {
      const { axes } = tool.options;
      if (axes !== 'line') return scaling([factor, factor, axes === 'all' ? factor : 1], { ...plane, origin: centre });
      return scaling(
        [1, 1, factor],
        planeFromNormal(centre, typeof first === 'number' ? plane.xAxis : subtract(first, centre)),
      );
    };
    if (typeof first === 'number') return transform.commit(by(first), 'Scale');

    const factorAt = (point: Vec3): number => distance(point, centre) / distance(first, centre);
    const preview = (point: Vec3): unknown => {
      tool.note.set(`× ${formatNumber(factorAt(point), 4)}`);
      return transform.preview(by(factorAt(point)));
    };
    const request = {
      prompt: 'The point to scale to, or its distance',
      from: centre,
      ignore: transform.ids,
      refuse: awayFrom(centre),
      preview,
    };
    await transform.commit(by(factorAt(await pickPoint(tool, request))), 'Scale');
  },
});

export const standUp = defineCommand({
  id: 'transform.standUp',
  title: 'Stand Up',
  description: 'Turns a model that was made with Y up, as in most animation programs, so that Z is up.',
  keywords: 'y up axis upright',
  menu: 'Transform',
  icon: ArrowUpFromLine,
  async run(tool) {
    const transform = await takeSelection(tool);
    await transform.commit(rotation([0, 0, 0], [1, 0, 0], Math.PI / 2), 'Stand Up');
  },
});
