import { isSelectable } from '@batten/core/document/object-state';
import { isShell, SHELL_KINDS } from '@batten/core/document/shell-geometry';
import { WORLD_XY } from '@batten/core/math/plane';
import { cross, length, normalize, subtract, type Vec3 } from '@batten/core/math/vec3';
import type { CutRequest } from '@batten/core/service/handlers/trims';
import type { Projection } from '@batten/core/shell/trim/flatten';
import { curveEnd, curveStart } from '@batten/core/spline/curve/evaluate';
import { planeOfCurves } from '@batten/core/spline/curve/shape';
import { curveToNurbs } from '@batten/core/spline/forms/to-nurbs';
import type { NurbsCurve } from '@batten/core/spline/types';
import { parsePoint } from '../../editor/input/coordinates';
import { choiceOption, textOption } from '../framework/options';
import { pickObjects } from '../framework/steps/pick-items';
import type { Tool } from '../framework/tool';
import type { ShellObject } from '../shell/shell-items';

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
  objects: ShellObject[];
  /** For the present options and view. */
  request: () => CutRequest;
}

/** Asks for the curves and the surfaces, unless they are selected or there is only one surface to choose. */
export async function pickCutting(tool: CuttingTool, verb: string): Promise<Cutting> {
  const { document, editor } = tool;
  const selected = editor.selection.objects(...SHELL_KINDS);
  const cutters = await pickObjects(tool, { prompt: 'Select the cutting curves', kinds: ['curve'] });
  const candidates = Object.values(document.objects)
    .filter(isShell)
    .filter((object) => isSelectable(document, object));
  const evident = candidates.length === 1 ? candidates : selected;
  const objects =
    evident.length > 0
      ? evident
      : await pickObjects(tool, { prompt: `Select the surfaces to ${verb}`, kinds: SHELL_KINDS, fresh: true });
  const curves = cutters.map(({ curve }) => curveToNurbs(curve));
  editor.selection.restore({ mode: 'object', items: new Map(), focus: [] });
  return {
    objects,
    request: () => ({ shells: objects, curves, projection: projectionOf(tool, curves), tolerance: document.tolerance }),
  };
}

const AXES: Record<'x' | 'y' | 'z', Vec3> = { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] };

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
