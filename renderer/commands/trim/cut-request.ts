import type { FinishedCall } from '@batten/core/document/construction/results';
import type { StepCall } from '@batten/core/document/construction/types';
import { isSelectable } from '@batten/core/document/object-state';
import { isShell, SHELL_KINDS } from '@batten/core/document/shell-geometry';
import type { ObjectKind, ObjectOf } from '@batten/core/document/types';
import { ModelError } from '@batten/core/errors/model-error';
import { WORLD_XY } from '@batten/core/math/plane';
import { cross, length, normalize, subtract, type Vec3 } from '@batten/core/math/vec3';
import type { Projection } from '@batten/core/shell/trim/flatten';
import { curveEnd, curveStart } from '@batten/core/spline/curve/evaluate';
import { planeOfCurves } from '@batten/core/spline/curve/shape';
import type { NurbsCurve } from '@batten/core/spline/types';
import type { OptionsOf } from '@batten/core/steps/registry';
import { parsePoint } from '../../editor/input/coordinates';
import { pickCurveSources, sourceCall, type CurveSource } from '../curve/curve-sources';
import { runCalls } from '../framework/modeling-steps';
import { choiceOption, textOption, type Options } from '../framework/options';
import { pickObjects } from '../framework/steps/pick-items';
import type { Tool } from '../framework/tool';
import type { ShellObject } from '../shell/shell-items';
import { SURFACE_KINDS } from '../solid/pick-surfaces';

export const CUT_OPTIONS = {
  along: choiceOption({
    label: 'Project along',
    choices: {
      curves: 'Curves’ normal',
      view: 'View',
      plane: 'Plane’s normal',
      x: 'X',
      y: 'Y',
      z: 'Z',
      typed: 'A direction',
    },
    initial: 'curves',
  }),
  direction: textOption({ label: 'Direction', initial: '0, 0, 1', when: ({ along }) => along === 'typed' }),
};

export type CuttingTool = Tool<typeof CUT_OPTIONS>;

export interface Cutting {
  /** Without the cages. */
  objects: ShellObject[];
  /** One for each object, for the present options and view. */
  calls: () => StepCall[];
}

const PROMPTS = {
  trim: ['Select the cutting curves', 'Select the surfaces to trim'],
  splitByCurves: ['Select the cutting curves', 'Select the surfaces to split'],
  projectCurves: ['Select the curves to project', 'Select the surfaces to project onto'],
};

/** Asks for the curves and the surfaces, unless they are selected or there is only one surface to choose. */
export async function pickCurvesAndTargets<O extends Options, Kind extends ObjectKind>(
  tool: Tool<O>,
  [curvePrompt, targetPrompt]: string[],
  kinds: Kind[],
): Promise<{ cutters: CurveSource[]; objects: ObjectOf<Kind>[] }> {
  const { document, editor } = tool;
  const selected = editor.selection.objects(...kinds);
  const cutters = await pickCurveSources(tool, { prompt: curvePrompt });
  const candidates = Object.values(document.objects).filter(
    (object): object is ObjectOf<Kind> => kinds.some((kind) => kind === object.kind) && isSelectable(document, object),
  );
  const evident = candidates.length === 1 ? candidates : selected;
  const objects = evident.length > 0 ? evident : await pickObjects(tool, { prompt: targetPrompt, kinds, fresh: true });
  editor.selection.restore({ mode: 'object', items: new Map(), focus: [] });
  return { cutters, objects };
}

/** Only a projection takes cages, since it leaves them as they are. */
export async function pickCutting(tool: CuttingTool, step: keyof typeof PROMPTS): Promise<Cutting> {
  const kinds = step === 'projectCurves' ? SURFACE_KINDS : SHELL_KINDS;
  const { cutters, objects } = await pickCurvesAndTargets(tool, PROMPTS[step], kinds);
  const curves = cutters.map(({ curve }) => curve);
  return {
    objects: objects.filter(isShell),
    calls: () => objects.map(({ id }) => sourceCall(step, cutters, optionsOf(tool, curves), [id])),
  };
}

const AXES: Record<'x' | 'y' | 'z', Vec3> = { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] };

function optionsOf(tool: CuttingTool, curves: NurbsCurve[]): Partial<OptionsOf<'trim'>> {
  const { direction, eye } = projectionOf(tool, curves);
  if (!(length(direction) > 0)) throw new ModelError('The direction has no length. Pick two different points.');
  return { direction, eye, along: eye ? 'eye' : tool.options.along === 'curves' ? 'curves' : 'direction' };
}

/** Runs the calls of the objects that the curves reach, as long as there is one. */
export async function runWhereTheyLand(tool: CuttingTool, calls: StepCall[]): Promise<FinishedCall[]> {
  const finished: FinishedCall[] = [];
  const refusals: ModelError[] = [];
  for (const call of calls) {
    try {
      finished.push(...(await runCalls(tool, [call])));
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      refusals.push(error);
    }
  }
  if (finished.length === 0) throw refusals[0];
  return finished;
}

function projectionOf(tool: CuttingTool, curves: NurbsCurve[]): Projection {
  const { along, direction } = tool.options;
  const { units, tolerance } = tool.document;
  const { forward, eye, camera } = (tool.editor.tools.pointer?.view ?? tool.editor.views.active()).projection();
  if (along === 'view') return { direction: forward, ...(camera.perspective && { eye }) };
  if (along === 'plane') return { direction: tool.plane.normal };
  if (along === 'typed') return { direction: parsePoint(direction, { units, plane: WORLD_XY }) };
  if (along !== 'curves') return { direction: AXES[along] };
  // A straight line has no plane of its own. It takes the construction plane's normal, unless it points along that.
  const chord = normalize(subtract(curveEnd(curves[0]), curveStart(curves[0])));
  const facing = length(cross(chord, tool.plane.normal)) > 0.1 ? tool.plane.normal : forward;
  return { direction: planeOfCurves(curves, tolerance, facing)?.normal ?? tool.plane.normal };
}
