import { addObject } from '@batten/core/document/create';
import { freeName } from '@batten/core/document/organise/names';
import { curveGeometry, setCurve } from '@batten/core/document/splines/set-shape';
import { ModelError } from '@batten/core/errors/model-error';
import { intersectPlane } from '@batten/core/math/plane';
import { add, cross, dot, subtract } from '@batten/core/math/vec3';
import type { ResultOf } from '@batten/core/service/protocol';
import { filletCorners, filletCurves } from '@batten/core/spline/construct/fillet';
import { blendCurves, endFrame, matchCurve, nearerEnd, type EndFrame } from '@batten/core/spline/construct/match-curve';
import type { CurveEnd } from '@batten/core/spline/construct/types';
import { closestPointOnCurve } from '@batten/core/spline/curve/closest-point';
import { curveTangent, isCurveClosed } from '@batten/core/spline/curve/evaluate';
import { chainCurves, joinChain } from '@batten/core/spline/curve/join';
import { flattenAlong, planeOfCurves } from '@batten/core/spline/curve/shape';
import { formatNumber } from '../../editor/input/expression';
import { readNumber } from '../../editor/input/read-number';
import { snapLength } from '../../viewport/snapping/snap';
import { defineCommand } from '../framework/command';
import { defineFeature } from '../framework/feature';
import { choiceOption, numberOption, type Options } from '../framework/options';
import type { Pointer } from '../framework/step';
import { adjust } from '../framework/steps/adjust';
import type { Tool } from '../framework/tool';
import { adjustEdit } from './adjust-edit';
import { mentionConversion, nurbsOf, pickCurveClick, pickCurves, type CurveClick } from './curve-steps';
import { noteDeviation, reportDeviation } from './deviation';
import { CURVE_ICONS } from './icons';

const DERIVE = { menu: 'Curve', section: 'From Curves' } as const;

const offset = defineCommand({
  ...DERIVE,
  id: 'curve.offset',
  title: 'Offset Curve',
  description: 'Draws a parallel curve on the side of the cursor.',
  icon: CURVE_ICONS.offset,
  keywords: 'parallel',
  options: {
    corners: choiceOption({ label: 'Corners', initial: 'sharp', choices: { sharp: 'Sharp', round: 'Round' } }),
  },
  async run(tool) {
    const [object] = await pickCurves(tool, { prompt: 'Select the curve to offset', max: 1 });
    const curve = nurbsOf(object);
    const { tolerance, units } = tool.document;
    const { origin, normal } = planeOfCurves([curve], tolerance, tool.plane.normal) ?? tool.plane;
    const flat = flattenAlong(curve, normal, origin);
    const build = (distance: number): Promise<ResultOf<'offsetCurve'>> =>
      tool.call('offsetCurve', { curve, distance, normal, tolerance, ...tool.options });
    let shownDistance = 0;

    function follow(pointer: Pointer): void {
      const point = intersectPlane(pointer.projection.ray(pointer), { origin, normal });
      if (!point) return;
      const foot = closestPointOnCurve(flat, point);
      // At a corner, the side is told by both tangents together.
      const heading = add(curveTangent(flat, foot.t, 'before'), curveTangent(flat, foot.t));
      const side = dot(cross(heading, subtract(point, foot.point)), normal) < 0 ? -1 : 1;
      shownDistance = side * (snapLength(tool.editor, pointer, foot.distance) || foot.distance);
      tool.guides.set([
        { type: 'polyline', points: [foot.point, point], color: 'guide', size: 1, onTop: true },
        { type: 'label', position: point, text: `${formatNumber(Math.abs(shownDistance), 5)} ${units}` },
      ]);
    }
    async function preview(): Promise<void> {
      const { curves, deviation } = await build(shownDistance);
      tool.previewNew(...curves.map(curveGeometry));
      noteDeviation(tool, deviation);
    }

    const distance = await tool.step<number>((done) => ({
      prompt: 'Side and distance · or type the distance',
      onMove(pointer) {
        follow(pointer);
        if (shownDistance !== 0) tool.refresh(preview);
      },
      onPress(pointer) {
        follow(pointer);
        done(shownDistance);
      },
      onText: (text) => done((shownDistance < 0 ? -1 : 1) * readNumber(text, { unit: 'length' }, units)),
    }));
    const { curves, deviation } = await build(distance);
    tool.create(curves.map(curveGeometry), { name: 'Offset' });
    reportDeviation(tool, deviation);
  },
});

const radius = numberOption({ label: 'Radius', initial: 5, min: 0, unit: 'length' });

const fillet = defineCommand({
  ...DERIVE,
  id: 'curve.fillet',
  title: 'Fillet Curves',
  description: 'Joins two curves with a tangent arc, trimming or extending them to it.',
  icon: CURVE_ICONS.fillet,
  keywords: 'round',
  options: {
    radius,
    result: choiceOption({
      label: 'Curves',
      initial: 'join',
      choices: { join: 'Trim and join', trim: 'Trim', keep: 'Keep' },
    }),
  },
  async run(tool) {
    const first = await pickCurveClick(tool, 'Click the first curve, on the part to keep');
    const second = await pickCurveClick(tool, 'Click the second curve, on the part to keep');
    if (first.object === second.object)
      throw new ModelError('That is the same curve. Use Fillet Corners to round its own corners.');
    const { document } = tool;
    await adjustEdit(tool, 'Radius', (options) => {
      const { arc, trimmed } = filletCurves(first, second, options.radius, document.tolerance);
      const chains = chainCurves([trimmed[0], arc, trimmed[1]], document.tolerance);
      return (draft) => {
        if (options.result === 'join' && chains.length === 1) {
          setCurve(draft, first.object.id, joinChain(chains[0]));
          delete draft.objects[second.object.id];
          return;
        }
        if (options.result !== 'keep')
          [first, second].forEach(({ object }, i) => setCurve(draft, object.id, trimmed[i]));
        addObject(draft, curveGeometry(arc), { name: freeName(document.objects, 'Fillet') });
      };
    });
    mentionConversion(tool, [first.object, second.object]);
  },
});

const corners = defineCommand({
  ...DERIVE,
  id: 'curve.filletCorners',
  title: 'Fillet Corners',
  description: 'Rounds every corner of a polyline or a joined curve.',
  icon: CURVE_ICONS.filletCorners,
  keywords: 'round',
  options: { radius },
  async run(tool) {
    const objects = await pickCurves(tool, { prompt: 'Select the curves to round' });
    await adjustEdit(tool, 'Radius', (options) => {
      const rounded = objects.map((object) => filletCorners(nurbsOf(object), options.radius, tool.document.tolerance));
      return (draft) => objects.forEach(({ id }, i) => setCurve(draft, id, rounded[i]));
    });
    mentionConversion(tool, objects);
  },
});

const contact = choiceOption({
  label: 'Continuity',
  initial: 'G2',
  choices: { G0: 'G0, position', G1: 'G1, tangent', G2: 'G2, curvature' },
});

async function pickEnd<O extends Options>(
  tool: Tool<O>,
  prompt: string,
): Promise<CurveClick & { end: CurveEnd; frame: EndFrame }> {
  const frameAt = ({ curve, t }: CurveClick): EndFrame => endFrame(curve, nearerEnd(curve, t));
  const click = await pickCurveClick(tool, prompt, (hovered) =>
    tool.show(
      hovered ? [{ type: 'points', points: [frameAt(hovered).point], color: 'preview', size: 10, onTop: true }] : [],
    ),
  );
  tool.show([]);
  if (isCurveClosed(click.curve))
    throw new ModelError('That curve is closed, so it has no end. Split it first.', [click.point]);
  return { ...click, end: nearerEnd(click.curve, click.t), frame: frameAt(click) };
}

const blend = defineCommand({
  ...DERIVE,
  id: 'curve.blend',
  title: 'Blend Curves',
  description: 'Bridges the ends of two curves with G0, G1 or G2 continuity.',
  icon: CURVE_ICONS.blend,
  options: {
    contact,
    bulge: numberOption({
      label: 'Bulge',
      initial: 1,
      min: 0.1,
      max: 3,
      step: 0.05,
      when: (values) => values.contact !== 'G0',
    }),
  },
  async run(tool) {
    const from = await pickEnd(tool, 'Click the first curve near its end');
    const to = await pickEnd(tool, 'Click the second curve near its end');
    const geometry = await adjust(tool, {
      compute: (options) => curveGeometry(blendCurves(from.frame, to.frame, options.contact, options.bulge)),
      preview: (result) => tool.previewNew(result),
    });
    tool.create(geometry, { name: 'Blend' });
  },
});

const match = defineCommand({
  ...DERIVE,
  id: 'curve.match',
  title: 'Match Curve',
  description: 'Moves the end of a curve to carry on from another with G0, G1 or G2 continuity.',
  icon: CURVE_ICONS.match,
  keywords: 'continuity tangent curvature',
  options: { contact },
  async run(tool) {
    const moving = await pickEnd(tool, 'Click the curve to change, near the end to move');
    const target = await pickEnd(tool, 'Click the curve to match, near its end');
    if (moving.object === target.object && moving.end === target.end)
      throw new ModelError('That is the same end twice. Click another end to match it to.');
    await adjustEdit(tool, 'Continuity', (options) => {
      const matched = matchCurve(moving.curve, moving.end, target.frame, options.contact);
      return (draft) => setCurve(draft, moving.object.id, matched);
    });
    mentionConversion(tool, [moving.object]);
  },
});

export default defineFeature({ order: 23, commands: [offset, fillet, corners, blend, match] });
