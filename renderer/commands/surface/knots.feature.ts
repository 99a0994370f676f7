import { replaceGeometry } from '@batten/core/document/create';
import { SHELL_KINDS, shellFaces } from '@batten/core/document/shell-geometry';
import { setSurface } from '@batten/core/document/splines/set-shape';
import { surfaceTarget } from '@batten/core/document/splines/spline-target';
import { faceIsocurves } from '@batten/core/shell/isocurve-cuts';
import { MAX_DEGREE } from '@batten/core/spline/knots/degree';
import { addKnot, dropKnot, makeCorner, nearestKnot, refineKnots, withClosure } from '@batten/core/spline/knots/edits';
import { editSurface, surfaceToSpline, type Spline } from '@batten/core/spline/knots/spline';
import { netSize } from '@batten/core/spline/surface/evaluate';
import { MAX_REBUILD_POINTS } from '@batten/core/spline/surface/rebuild';
import type { NurbsSurface } from '@batten/core/spline/types';
import { adjustEdit } from '../curve/adjust-edit';
import { curveMark } from '../curve/curve-steps';
import { describeDeviation, noteDeviation } from '../curve/deviation';
import { CLOSURE_LABELS } from '../curve/labels';
import { defineCommand } from '../framework/command';
import { defineFeature } from '../framework/feature';
import { choiceOption, numberOption, type NumberOption } from '../framework/options';
import { adjust } from '../framework/steps/adjust';
import { pickObjects } from '../framework/steps/pick-items';
import type { Tool } from '../framework/tool';
import { SURFACE_ICONS } from './icons';
import {
  DIRECTION_LABELS,
  DIRECTION_OPTIONS,
  pickFace,
  pickIsocurve,
  refuseBezierSets,
  type ChosenLine,
} from './surface-steps';

const KNOTS = { menu: 'Surface', section: 'Knots and Degree' } as const;
const AT_A_LINE = { ...KNOTS, options: DIRECTION_OPTIONS, unavailable: refuseBezierSets };

type LineTool = Tool<typeof DIRECTION_OPTIONS>;

const edited = ({ face, direction, value }: ChosenLine, edit: (spline: Spline, t: number) => Spline): NurbsSurface =>
  editSurface(face.surface, direction, (spline) => edit(spline, value));

function showLine(tool: LineTool, { face, direction }: ChosenLine, value: number): void {
  tool.show(faceIsocurves(face, direction, value).map((curve) => curveMark(curve, 'preview')));
}

async function insertAtLine(
  tool: LineTool,
  prompt: string,
  edit: (spline: Spline, t: number) => Spline,
): Promise<void> {
  const line = await pickIsocurve(tool, {
    prompt,
    kinds: ['nurbs'],
    preview: (hovered) => showLine(tool, hovered, hovered.value),
  });
  tool.commit((draft) => setSurface(draft, line.object.id, line.index, edited(line, edit)));
  tool.editor.selection.setObjects([line.object.id]);
}

const insertKnot = defineCommand({
  ...AT_A_LINE,
  id: 'surface.insertKnot',
  title: 'Insert Knot Line',
  description: 'Adds a knot in u or v, and with it a row of control points, without changing the shape.',
  icon: SURFACE_ICONS.insertKnot,
  run: (tool) => insertAtLine(tool, 'Where to insert a knot', addKnot),
});

const crease = defineCommand({
  ...AT_A_LINE,
  id: 'surface.makeCrease',
  title: 'Make Kink Line',
  description: 'Repeats a knot until a row of control points lies on the surface; moving that row makes a crease.',
  icon: SURFACE_ICONS.crease,
  keywords: 'corner crease chine multiple knot',
  run: (tool) => insertAtLine(tool, 'Where the kink goes', makeCorner),
});

const removeKnot = defineCommand({
  ...AT_A_LINE,
  id: 'surface.removeKnot',
  title: 'Remove Knot Line',
  description: 'Takes out the nearest knot in u or v, and shows how far the surface moves.',
  icon: SURFACE_ICONS.removeKnot,
  async run(tool) {
    tool.queuesInput = true;
    const known = new Map<string, number>();
    const knotOf = ({ face, direction, value }: ChosenLine): number =>
      nearestKnot(surfaceToSpline(face.surface, direction), value);
    async function deviationOf(line: ChosenLine): Promise<number> {
      const key = [line.object.id, line.index, line.direction, knotOf(line)].join();
      const deviation =
        known.get(key) ??
        (await tool.editor.core.call('surfaceDeviation', { from: line.face.surface, to: edited(line, dropKnot) }));
      known.set(key, deviation);
      return deviation;
    }
    const line = await pickIsocurve(tool, {
      prompt: 'Near the knot to remove',
      kinds: ['nurbs'],
      async preview(hovered) {
        showLine(tool, hovered, knotOf(hovered));
        noteDeviation(tool, await deviationOf(hovered));
      },
    });
    const deviation = await deviationOf(line);
    tool.commit((draft) => setSurface(draft, line.object.id, line.index, edited(line, dropKnot)));
    tool.editor.notices.info(`Knot removed: ${describeDeviation(deviation, tool.document).toLowerCase()}.`);
  },
});

const refine = defineCommand({
  ...KNOTS,
  id: 'surface.refine',
  title: 'Refine Surface',
  description: 'Puts a knot in the middle of every span, without changing the shape.',
  icon: SURFACE_ICONS.refine,
  unavailable: refuseBezierSets,
  options: {
    direction: choiceOption({ label: 'Direction', initial: 'both', choices: { both: 'u and v', ...DIRECTION_LABELS } }),
  },
  async run(tool) {
    const { object, index } = await pickFace(tool);
    await adjustEdit(tool, 'Direction', ({ direction }) => {
      const directions = (['u', 'v'] as const).filter((each) => direction === 'both' || direction === each);
      const refined = directions.reduce(
        (surface, each) => editSurface(surface, each, refineKnots),
        object.faces[index].surface,
      );
      return (draft) => setSurface(draft, object.id, index, refined);
    });
  },
});

const whole = (label: string, min: number, max: number): NumberOption =>
  numberOption({ label, initial: 3, min, max, integer: true });
const DEGREES = { degreeU: whole('Degree in u', 1, MAX_DEGREE), degreeV: whole('Degree in v', 1, MAX_DEGREE) };

const raise = defineCommand({
  ...KNOTS,
  id: 'surface.raiseDegree',
  title: 'Raise Surface Degree',
  description: 'Raises every face to at least these degrees, without changing the shape.',
  icon: SURFACE_ICONS.raiseDegree,
  keywords: 'elevate',
  options: DEGREES,
  async run(tool) {
    const objects = await pickObjects(tool, { prompt: 'Select surfaces', kinds: SHELL_KINDS });
    const { surface } = shellFaces(objects[0])[0];
    for (const key of ['degreeU', 'degreeV'] as const) tool.setOption(key, Math.min(MAX_DEGREE, surface[key] + 1));
    const held = objects.map((object) => tool.hold(object));
    await adjustEdit(tool, 'Degrees', async (options) => {
      const raised = await Promise.all(held.map((each) => each.edit({ name: 'raiseDegree', options }, tool)));
      return (draft) => raised.forEach(({ object }) => replaceGeometry(draft, object.id, object));
    });
  },
});

const rebuild = defineCommand({
  ...KNOTS,
  id: 'surface.rebuild',
  title: 'Rebuild Surface',
  description: 'Fits a face with a chosen net and degrees, keeps its trims, and shows the deviation.',
  icon: SURFACE_ICONS.rebuild,
  keywords: 'fit least squares simplify fair',
  unavailable: refuseBezierSets,
  options: {
    countU: whole('Points in u', 2, MAX_REBUILD_POINTS),
    countV: whole('Points in v', 2, MAX_REBUILD_POINTS),
    ...DEGREES,
  },
  async run(tool) {
    const { object, index } = await pickFace(tool);
    const { surface } = object.faces[index];
    const size = netSize(surface);
    tool.setOption('countU', Math.min(12, Math.max(6, size.u)));
    tool.setOption('countV', Math.min(12, Math.max(6, size.v)));
    const result = await adjust(tool, {
      compute: ({ countU, countV, degreeU, degreeV }) =>
        tool.call('rebuildSurface', {
          surface,
          u: { count: countU, degree: degreeU },
          v: { count: countV, degree: degreeV },
        }),
      preview(fit) {
        tool.preview((draft) => setSurface(draft, object.id, index, fit.surface));
        noteDeviation(tool, fit.deviation);
      },
    });
    tool.commit((draft) => setSurface(draft, object.id, index, result.surface));
    tool.editor.notices.info(`Rebuilt: ${describeDeviation(result.deviation, tool.document).toLowerCase()}.`);
  },
});

const closure = defineCommand({
  ...KNOTS,
  id: 'surface.closure',
  title: 'Open or Close Surface',
  description: 'Keeps the control points and makes a face clamped, open or closed in u or v.',
  icon: SURFACE_ICONS.closure,
  keywords: 'periodic unclamped clamp',
  unavailable: refuseBezierSets,
  options: {
    ...DIRECTION_OPTIONS,
    closure: choiceOption({ label: 'Ends', initial: 'closed', choices: CLOSURE_LABELS }),
  },
  async run(tool) {
    const { object, index } = await pickFace(tool);
    await adjustEdit(tool, 'Ends', (options) => {
      const target = surfaceTarget(object, index, options.direction);
      const changed = withClosure(target.spline, options.closure);
      return (draft) => target.write(draft, changed);
    });
  },
});

export default defineFeature({
  order: 61,
  commands: [insertKnot, removeKnot, crease, refine, raise, rebuild, closure],
});
