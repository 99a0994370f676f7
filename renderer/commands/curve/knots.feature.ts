import type { Recipe } from '@batten/core/document/patches';
import { setCurve } from '@batten/core/document/splines/set-shape';
import {
  hasWeights,
  setWeights,
  WEIGHT_RANGE,
  weightOf,
  type WeightedObject,
} from '@batten/core/document/splines/weights';
import { ModelError } from '@batten/core/errors/model-error';
import { curvePoint } from '@batten/core/spline/curve/evaluate';
import { curveDeviation, MAX_FIT_POINTS } from '@batten/core/spline/curve/fit';
import { raiseCurveDegree } from '@batten/core/spline/curve/knots';
import { addBezierJoint, raiseBezierDegree } from '@batten/core/spline/forms/bezier-edits';
import { withCurveClosure } from '@batten/core/spline/forms/closure';
import { curveToNurbs } from '@batten/core/spline/forms/to-nurbs';
import { MAX_DEGREE } from '@batten/core/spline/knots/degree';
import { addKnot, dropKnot, makeCorner, refineKnots } from '@batten/core/spline/knots/edits';
import { breakpoints } from '@batten/core/spline/knots/knot-vector';
import { editCurve } from '@batten/core/spline/knots/spline';
import type { CurveDefinition, NurbsCurve } from '@batten/core/spline/types';
import { groupByObject } from '../../editor/selection/items';
import { defineCommand } from '../framework/command';
import { defineFeature } from '../framework/feature';
import { choiceOption, numberOption, type Options } from '../framework/options';
import { adjust } from '../framework/steps/adjust';
import { pickItems } from '../framework/steps/pick-items';
import type { Tool } from '../framework/tool';
import { adjustEdit } from './adjust-edit';
import { curveMark, mentionConversion, nurbsOf, pickCurves, pickParameter, type CurveObject } from './curve-steps';
import { describeDeviation, noteDeviation } from './deviation';
import { CURVE_ICONS } from './icons';
import { CLOSURE_LABELS } from './labels';

const KNOTS = { menu: 'Curve', section: 'Knots and Degree' } as const;

type Shape = CurveDefinition | NurbsCurve;

/** Slides along the curve with its knots marked, previewing the edit at each place. */
async function editAtPlace<O extends Options>(
  tool: Tool<O>,
  prompt: string,
  editAt: (object: CurveObject, t: number) => Shape,
): Promise<void> {
  const [object] = await pickCurves(tool, { prompt: 'Select a curve', max: 1 });
  const curve = nurbsOf(object);
  const knots = breakpoints(curve.degree, curve.knots).map((knot) => curvePoint(curve, knot));
  const markKnots = (): void => tool.show([{ type: 'points', points: knots, color: 'preview', onTop: true }]);
  markKnots();
  const t = await pickParameter(tool, curve, {
    prompt: `${prompt} · or type a parameter`,
    preview(at) {
      const edited = editAt(object, at);
      tool.preview((draft) => setCurve(draft, object.id, edited));
      markKnots();
    },
  });
  if (t === undefined) return;
  tool.commit((draft) => setCurve(draft, object.id, editAt(object, t)));
  mentionConversion(tool, [object]);
}

const insertKnot = defineCommand({
  ...KNOTS,
  id: 'curve.insertKnot',
  title: 'Insert Knot',
  description: 'Adds a knot, or a joint to a Bézier curve, without changing the shape.',
  icon: CURVE_ICONS.insertKnot,
  keywords: 'add control point',
  run: (tool) =>
    editAtPlace(tool, 'Where to insert a knot', ({ curve }, t) =>
      curve.form === 'bezier'
        ? addBezierJoint(curve, t)
        : editCurve(curveToNurbs(curve), (spline) => addKnot(spline, t)),
    ),
});

const removeKnot = defineCommand({
  ...KNOTS,
  id: 'curve.removeKnot',
  title: 'Remove Knot',
  description: 'Takes out the nearest knot, and shows how far the curve moves.',
  icon: CURVE_ICONS.removeKnot,
  async run(tool) {
    await editAtPlace(tool, 'Near the knot to remove', (object, t) => {
      const fewer = editCurve(nurbsOf(object), (spline) => dropKnot(spline, t));
      noteDeviation(tool, curveDeviation(nurbsOf(object), fewer));
      return fewer;
    });
    if (tool.committed) tool.editor.notices.info(`Knot removed: ${tool.note().toLowerCase()}.`);
  },
});

const corner = defineCommand({
  ...KNOTS,
  id: 'curve.makeCorner',
  title: 'Make Corner',
  description: 'Repeats a knot until a control point lies on the curve; moving that point makes a corner.',
  icon: CURVE_ICONS.corner,
  keywords: 'kink multiple knot',
  run: (tool) =>
    editAtPlace(tool, 'Where the corner goes', (object, t) =>
      editCurve(nurbsOf(object), (spline) => makeCorner(spline, t)),
    ),
});

async function editAtOnce<O extends Options>(tool: Tool<O>, edit: (curve: NurbsCurve) => NurbsCurve): Promise<void> {
  const objects = await pickCurves(tool, { prompt: 'Select curves' });
  tool.commit((draft) => objects.forEach((object) => setCurve(draft, object.id, edit(nurbsOf(object)))));
  mentionConversion(tool, objects);
}

const refine = defineCommand({
  ...KNOTS,
  id: 'curve.refine',
  title: 'Refine Curve',
  description: 'Puts a knot in the middle of every span, without changing the shape.',
  icon: CURVE_ICONS.refine,
  run: (tool) => editAtOnce(tool, (curve) => editCurve(curve, refineKnots)),
});

const toNurbs = defineCommand({
  ...KNOTS,
  id: 'curve.toNurbs',
  title: 'Curve to NURBS',
  description: 'Turns a Bézier, Hermite, Catmull-Rom or subdivision curve into one with knots and weights.',
  icon: CURVE_ICONS.toNurbs,
  keywords: 'convert',
  run: (tool) => editAtOnce(tool, (curve) => curve),
});

async function adjustEach<O extends Options>(
  tool: Tool<O>,
  objects: CurveObject[],
  prompt: string,
  edit: (object: CurveObject) => Shape,
): Promise<void> {
  await adjustEdit(tool, prompt, () => {
    const shapes = objects.map(edit);
    return (draft) => objects.forEach(({ id }, i) => setCurve(draft, id, shapes[i]));
  });
  mentionConversion(tool, objects);
}

const degree = numberOption({ label: 'Degree', initial: 3, min: 1, max: MAX_DEGREE, integer: true });

const raise = defineCommand({
  ...KNOTS,
  id: 'curve.raiseDegree',
  title: 'Raise Degree',
  description: 'Gives curves a higher degree and more control points, without changing the shape.',
  icon: CURVE_ICONS.raiseDegree,
  keywords: 'elevate',
  options: { degree },
  async run(tool) {
    const objects = await pickCurves(tool, { prompt: 'Select curves' });
    const lowest = Math.min(...objects.map((object) => nurbsOf(object).degree));
    tool.setOption('degree', Math.min(MAX_DEGREE, lowest + 1));
    await adjustEach(tool, objects, 'Degree', ({ curve }) => {
      if (tool.options.degree < lowest)
        throw new ModelError(`The degree is ${lowest} already. Use Rebuild Curve to lower it.`);
      return curve.form === 'bezier'
        ? raiseBezierDegree(curve, tool.options.degree)
        : raiseCurveDegree(curveToNurbs(curve), tool.options.degree);
    });
  },
});

const rebuild = defineCommand({
  ...KNOTS,
  id: 'curve.rebuild',
  title: 'Rebuild Curve',
  description: 'Fits curves with a chosen number of points and degree, and shows the deviation.',
  icon: CURVE_ICONS.rebuild,
  keywords: 'fit least squares simplify fair',
  options: {
    count: numberOption({ label: 'Points', initial: 10, min: 2, max: MAX_FIT_POINTS, integer: true }),
    degree,
  },
  async run(tool) {
    const objects = await pickCurves(tool, { prompt: 'Select the curves to rebuild' });
    const curves = objects.map(nurbsOf);
    const { edit, deviation } = await adjust(tool, {
      prompt: 'Number of points',
      async compute(options) {
        const fits = await tool.call('rebuildCurves', { curves, ...options });
        const write: Recipe = (draft) => objects.forEach(({ id }, i) => setCurve(draft, id, fits[i].curve));
        return { edit: write, deviation: Math.max(...fits.map((fit) => fit.deviation)) };
      },
      preview(result) {
        tool.preview(result.edit);
        tool.show(curves.map((curve) => ({ ...curveMark(curve, 'guide'), size: 1 })));
        noteDeviation(tool, result.deviation);
      },
    });
    tool.commit(edit);
    tool.editor.notices.info(`Rebuilt: ${describeDeviation(deviation, tool.document).toLowerCase()}.`);
  },
});

const closure = defineCommand({
  ...KNOTS,
  id: 'curve.closure',
  title: 'Open or Close Curve',
  description: 'Keeps the control points and makes curves clamped, open or closed.',
  icon: CURVE_ICONS.closure,
  keywords: 'periodic unclamped clamp',
  options: { closure: choiceOption({ label: 'Ends', initial: 'closed', choices: CLOSURE_LABELS }) },
  async run(tool) {
    await adjustEach(tool, await pickCurves(tool, { prompt: 'Select curves' }), 'Ends', ({ curve }) =>
      withCurveClosure(curve, tool.options.closure),
    );
  },
});

const weight = defineCommand({
  ...KNOTS,
  id: 'curve.weight',
  common: true,
  title: 'Set Weight',
  description: 'Sets how strongly control points of a curve or a surface pull on it.',
  icon: CURVE_ICONS.weight,
  keywords: 'rational',
  options: { weight: numberOption({ label: 'Weight', initial: 1, ...WEIGHT_RANGE }) },
  async run(tool) {
    const items = await pickItems(tool, 'point', {
      prompt: 'Select control points of NURBS or Bézier objects',
      accept: hasWeights,
    });
    const objectOf = (id: string): WeightedObject => tool.document.objects[id] as WeightedObject;
    tool.setOption('weight', weightOf(objectOf(items[0].id), items[0].point));
    await adjustEdit(tool, 'Weight', (options) => (draft) => {
      for (const [id, own] of groupByObject(items))
        setWeights(
          draft,
          objectOf(id),
          own.map(({ point }) => point),
          options.weight,
        );
    });
  },
});

export default defineFeature({
  order: 24,
  commands: [insertKnot, removeKnot, corner, refine, raise, rebuild, closure, weight, toNurbs],
});
