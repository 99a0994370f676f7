import type { FinishedCall } from '@batten/core/document/construction/results';
import type { StepCall } from '@batten/core/document/construction/types';
import { setCurve } from '@batten/core/document/splines/set-shape';
import { ModelError } from '@batten/core/errors/model-error';
import { intersectPlane } from '@batten/core/math/plane';
import { add, cross, dot, subtract } from '@batten/core/math/vec3';
import type { CurvePick } from '@batten/core/spline/construct/fillet';
import { endFrame, matchCurve, nearerEnd, type EndFrame } from '@batten/core/spline/construct/match-curve';
import { offsetPlane } from '@batten/core/spline/construct/offset-plane';
import type { CurveEnd } from '@batten/core/spline/construct/types';
import { closestPointOnCurve } from '@batten/core/spline/curve/closest-point';
import { curveDomain, curveTangent, isCurveClosed } from '@batten/core/spline/curve/evaluate';
import { flattenAlong, planeOfCurves } from '@batten/core/spline/curve/shape';
import { formatNumber } from '../../editor/input/expression';
import { readNumber } from '../../editor/input/read-number';
import { itemKey } from '../../editor/selection/items';
import { snapLength } from '../../viewport/snapping/snap';
import { defineCommand } from '../framework/command';
import { defineFeature } from '../framework/feature';
import { adjustCalls, commitCalls, previewCalls, runCalls, stepCall, stepFields } from '../framework/modeling-steps';
import { choiceOption, type Options } from '../framework/options';
import type { Pointer } from '../framework/step';
import { adjust } from '../framework/steps/adjust';
import type { Tool } from '../framework/tool';
import { adjustEdit } from './adjust-edit';
import { clickCurveSource, pickCurveSources, sourceCall, type SourceClick } from './curve-sources';
import { mentionConversion, pickCurveClick, pickCurves, type CurveClick } from './curve-steps';
import { CURVE_ICONS } from './icons';

const DERIVE = { menu: 'Curve', section: 'From Curves' } as const;

const offset = defineCommand({
  ...DERIVE,
  id: 'curve.offset',
  common: true,
  title: 'Offset Curve',
  description: 'Draws a parallel curve on the side of the cursor.',
  icon: CURVE_ICONS.offset,
  keywords: 'parallel',
  options: { corners: stepFields('offsetCurve').corners },
  async run(tool) {
    const [source] = await pickCurveSources(tool, { prompt: 'Select the curve to offset', max: 1, loops: true });
    const { curve } = source;
    const { tolerance, units } = tool.document;
    const { normal, leftwards } = offsetPlane(curve, tool.plane.normal, tolerance);
    const { origin } = planeOfCurves([curve], tolerance) ?? tool.plane;
    const flat = flattenAlong(curve, normal, origin);
    async function build(toTheLeft: number): Promise<FinishedCall[]> {
      const options = { ...tool.options, normal, distance: leftwards * toTheLeft };
      const finished = await runCalls(tool, [sourceCall('offsetCurve', [source], options)]);
      return finished.map((each) => ({ ...each, name: 'Offset' }));
    }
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
    const preview = async (): Promise<void> => previewCalls(tool, await build(shownDistance));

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
    commitCalls(tool, await build(distance));
  },
});

const { radius } = stepFields('filletCurves');

function fractionOf({ curve, t }: SourceClick): number {
  const [start, end] = curveDomain(curve);
  return Math.min(1, Math.max(0, (t - start) / (end - start)));
}

const fillet = defineCommand({
  ...DERIVE,
  id: 'curve.fillet',
  fits: ({ selection }) => selection.owners('curve').length > 0,
  common: true,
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
    const first = await clickCurveSource(tool, 'Click the first curve, on the part to keep');
    const second = await clickCurveSource(tool, 'Click the second curve, on the part to keep');
    if (itemKey(first.item) === itemKey(second.item))
      throw new ModelError('That is the same curve. Use Fillet Corners to round its own corners.');
    const sources = [first, second];
    const curves = sources
      .map(({ item }) => tool.document.objects[item.id])
      .filter((object) => object.kind === 'curve');
    // An edge of a surface cannot be trimmed.
    const keeps = (): boolean => tool.options.result === 'keep' || curves.length < 2;
    const options = { first: fractionOf(first), second: fractionOf(second) };
    async function compute(): Promise<FinishedCall[]> {
      const call = sourceCall(keeps() ? 'filletArc' : 'filletCurves', sources, {
        ...options,
        radius: tool.options.radius,
        join: tool.options.result === 'join',
      });
      return (await runCalls(tool, [call])).map((each) => ({ ...each, ...(keeps() && { name: 'Fillet' }) }));
    }
    commitCalls(
      tool,
      await adjust(tool, { prompt: 'Radius', compute, preview: (finished) => previewCalls(tool, finished) }),
    );
    mentionConversion(tool, curves);
  },
});

const corners = defineCommand({
  ...DERIVE,
  id: 'curve.filletCorners',
  common: true,
  title: 'Fillet Corners',
  description: 'Rounds every corner of a polyline or a joined curve.',
  icon: CURVE_ICONS.filletCorners,
  keywords: 'round',
  options: { radius },
  async run(tool) {
    const objects = await pickCurves(tool, { prompt: 'Select the curves to round' });
    await adjustCalls(tool, () => objects.map(({ id }) => stepCall('filletCorners', [id], tool.options)), 'Radius');
    mentionConversion(tool, objects);
  },
});

const { contact, bulge } = stepFields('blendCurves');

/** `click` asks for a place on a curve, and shows the end that is nearest to the cursor. */
async function pickEnd<O extends Options, Click extends Omit<CurveClick, 'object'>>(
  tool: Tool<O>,
  click: (tool: Tool<O>, prompt: string, preview: (hovered: CurvePick | undefined) => void) => Promise<Click>,
  prompt: string,
): Promise<Click & { end: CurveEnd; frame: EndFrame }> {
  const frameAt = ({ curve, t }: CurvePick): EndFrame => endFrame(curve, nearerEnd(curve, t));
  const clicked = await click(tool, prompt, (hovered) =>
    tool.show(
      hovered ? [{ type: 'points', points: [frameAt(hovered).point], color: 'preview', size: 10, onTop: true }] : [],
    ),
  );
  tool.show([]);
  if (isCurveClosed(clicked.curve))
    throw new ModelError('That curve is closed, so it has no end. Split it first.', [clicked.point]);
  return { ...clicked, end: nearerEnd(clicked.curve, clicked.t), frame: frameAt(clicked) };
}

const blend = defineCommand({
  ...DERIVE,
  id: 'curve.blend',
  title: 'Blend Curves',
  description: 'Bridges the ends of two curves with G0, G1 or G2 continuity.',
  icon: CURVE_ICONS.blend,
  options: { contact, bulge },
  async run(tool) {
    const from = await pickEnd(tool, clickCurveSource, 'Click the first curve near its end');
    const to = await pickEnd(tool, clickCurveSource, 'Click the second curve near its end');
    const calls = (): StepCall[] => [
      sourceCall('blendCurves', [from, to], { ...tool.options, first: from.end, second: to.end }),
    ];
    await adjustCalls(tool, calls, undefined, { name: 'Blend' });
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
    const moving = await pickEnd(tool, pickCurveClick, 'Click the curve to change, near the end to move');
    const target = await pickEnd(tool, pickCurveClick, 'Click the curve to match, near its end');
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
