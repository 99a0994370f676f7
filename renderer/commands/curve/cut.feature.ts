import { isShown } from '@batten/core/document/object-state';
import { curveGeometry, replaceWithPieces, setCurve } from '@batten/core/document/splines/set-shape';
import type { Id } from '@batten/core/document/types';
import { ModelError } from '@batten/core/errors/model-error';
import { closestPointOnCurve } from '@batten/core/spline/curve/closest-point';
import { cornerParameters, cutCurve } from '@batten/core/spline/curve/corners';
import { curveEnd, curvePoint, curveStart } from '@batten/core/spline/curve/evaluate';
import { apparentIntersections, intersectCurves, selfIntersections } from '@batten/core/spline/curve/intersect';
import { chainCurves, joinChain } from '@batten/core/spline/curve/join';
import { reverseDefinition } from '@batten/core/spline/forms/reverse';
import type { NurbsCurve } from '@batten/core/spline/types';
import { defineCommand } from '../framework/command';
import { defineFeature } from '../framework/feature';
import { toggleOption, type Options } from '../framework/options';
import type { Tool } from '../framework/tool';
import {
  curveMark,
  mentionConversion,
  nurbsOf,
  pickCurves,
  pickOptionalCurveClick,
  pickParameter,
  type CurveClick,
  type CurveObject,
} from './curve-steps';
import { CURVE_ICONS } from './icons';

const CURVE_EDITS = { menu: 'Curve', section: 'Edit' } as const;

const CROSSING_OPTIONS = { apparent: toggleOption({ label: 'Seen crossings', initial: false }) };

/** Where the curve meets itself or any other that shows, or with the option, where it seems to in the view. */
function crossingsOn(tool: Tool<typeof CROSSING_OPTIONS>, object: CurveObject): number[] {
  const { document } = tool;
  const curve = nurbsOf(object);
  const { forward } = (tool.editor.tools.pointer?.view ?? tool.editor.views.active()).projection();
  const crossings = Object.values(document.objects).flatMap((other) => {
    if (other.kind !== 'curve' || other.id === object.id || !isShown(document, other)) return [];
    return tool.options.apparent
      ? apparentIntersections(curve, nurbsOf(other), forward, document.tolerance)
      : intersectCurves(curve, nurbsOf(other), document.tolerance);
  });
  return [
    ...crossings.map(({ first }) => first),
    ...selfIntersections(curve, document.tolerance).flatMap(({ first, second }) => [first, second]),
  ];
}

/** One undo step that leaves the pieces selected. */
function commitPieces<O extends Options>(tool: Tool<O>, cuts: { object: CurveObject; pieces: NurbsCurve[] }[]): void {
  let ids: Id[] = [];
  tool.commit((draft) => {
    ids = cuts.flatMap(({ object, pieces }) => replaceWithPieces(draft, object, pieces.map(curveGeometry)));
  });
  tool.editor.selection.setObjects(ids);
  mentionConversion(
    tool,
    cuts.map(({ object }) => object),
  );
}

const split = defineCommand({
  ...CURVE_EDITS,
  id: 'curve.split',
  title: 'Split Curve',
  description: 'Cuts a curve at picked places, or wherever other curves cross it.',
  icon: CURVE_ICONS.split,
  keywords: 'divide cut de casteljau',
  options: CROSSING_OPTIONS,
  async run(tool) {
    const [object] = await pickCurves(tool, { prompt: 'Select the curve to split', max: 1 });
    const curve = nurbsOf(object);
    const cuts: number[] = [];
    for (;;) {
      const t = await pickParameter(tool, curve, {
        prompt: `Where to split · ${cuts.length > 0 ? 'Enter to finish' : 'Enter for every crossing'}`,
      });
      if (t === undefined) break;
      cuts.push(t);
      tool.show([{ type: 'points', points: cuts.map((cut) => curvePoint(curve, cut)), color: 'preview', onTop: true }]);
    }
    const pieces = cutCurve(curve, cuts.length > 0 ? cuts : crossingsOn(tool, object));
    if (pieces.length < 2)
      throw new ModelError('That leaves one piece. Pick a place away from the ends, or two on a closed curve.');
    commitPieces(tool, [{ object, pieces }]);
  },
});

const trim = defineCommand({
  ...CURVE_EDITS,
  id: 'curve.trim',
  fits: ({ selection }) => selection.owners('curve').length > 0,
  common: true,
  title: 'Trim Curve',
  description: 'Removes the clicked parts of curves, up to where other curves cross them.',
  icon: CURVE_ICONS.trim,
  options: CROSSING_OPTIONS,
  async run(tool) {
    const known = new Map<CurveObject, { options: unknown; pieces: NurbsCurve[] }>();
    const removed = new Set<NurbsCurve>();
    function pieceAt({ object, curve, point }: CurveClick): NurbsCurve {
      let cut = known.get(object);
      if (!cut || (cut.options !== tool.options && !cut.pieces.some((piece) => removed.has(piece)))) {
        known.set(object, (cut = { options: tool.options, pieces: cutCurve(curve, crossingsOn(tool, object)) }));
      }
      if (cut.pieces.length < 2)
        throw new ModelError('No other curve crosses this one. Draw one across it, or turn on Seen crossings.', [
          point,
        ]);
      const gap = (piece: NurbsCurve): number => closestPointOnCurve(piece, point).distance;
      return cut.pieces.reduce((a, b) => (gap(b) < gap(a) ? b : a));
    }
    function show(hovered?: CurveClick): void {
      tool.show([
        ...[...removed].map((piece) => curveMark(piece, 'error')),
        ...(hovered ? [curveMark(pieceAt(hovered), 'preview')] : []),
      ]);
    }
    for (;;) {
      const click = await pickOptionalCurveClick(tool, 'Click the parts to remove · Enter when done', show);
      if (!click) break;
      tool.editor.notices.guard(() => removed.delete(pieceAt(click)) || removed.add(pieceAt(click)));
      show();
    }
    const cuts = [...known].flatMap(([object, { pieces }]) => {
      const kept = pieces.filter((piece) => !removed.has(piece));
      if (kept.length === pieces.length) return [];
      return { object, pieces: chainCurves(kept, 1e-6 * tool.document.tolerance).map(joinChain) };
    });
    commitPieces(tool, cuts);
  },
});

const join = defineCommand({
  ...CURVE_EDITS,
  id: 'curve.join',
  common: true,
  title: 'Join Curves',
  description: 'Makes one curve of those whose ends meet.',
  icon: CURVE_ICONS.join,
  async run(tool) {
    const objects = await pickCurves(tool, { prompt: 'Select the curves to join', min: 2 });
    const curves = objects.map(nurbsOf);
    const chains = chainCurves(curves, tool.document.tolerance).filter(({ indices }) => indices.length > 1);
    if (chains.length === 0) {
      throw new ModelError(
        'No two of the ends meet. Snap them together, or use Blend Curves.',
        curves.flatMap((curve) => [curveStart(curve), curveEnd(curve)]),
      );
    }
    commitPieces(
      tool,
      chains.flatMap((chain) =>
        chain.indices.map((index) => ({
          object: objects[index],
          pieces: index === Math.min(...chain.indices) ? [joinChain(chain)] : [],
        })),
      ),
    );
  },
});

const explode = defineCommand({
  ...CURVE_EDITS,
  id: 'curve.explode',
  title: 'Split at Corners',
  description: 'Cuts curves into their smooth pieces.',
  icon: CURVE_ICONS.explode,
  keywords: 'explode curve',
  async run(tool) {
    const objects = await pickCurves(tool, { prompt: 'Select the curves to split' });
    const cuts = objects
      .map((object) => ({ object, pieces: cutCurve(nurbsOf(object), cornerParameters(nurbsOf(object))) }))
      .filter(({ pieces }) => pieces.length > 1);
    if (cuts.length === 0) throw new ModelError('There are no corners to split at. Use Split Curve to cut anywhere.');
    commitPieces(tool, cuts);
  },
});

const reverse = defineCommand({
  ...CURVE_EDITS,
  id: 'curve.reverse',
  title: 'Reverse Curve',
  description: 'Swaps the start and the end of curves.',
  icon: CURVE_ICONS.reverse,
  keywords: 'flip direction',
  async run(tool) {
    const objects = await pickCurves(tool, { prompt: 'Select the curves to reverse' });
    tool.commit((draft) => objects.forEach(({ id, curve }) => setCurve(draft, id, reverseDefinition(curve))));
    const name = objects.length === 1 ? `“${objects[0].name}” now runs` : `${objects.length} curves now run`;
    tool.editor.notices.info(`${name} the other way.`);
  },
});

export default defineFeature({ order: 22, commands: [split, trim, join, explode, reverse] });
