import type { ObjectKind } from '@batten/core/document/types';
import Box from 'lucide-solid/icons/box';
import Grid2x2 from 'lucide-solid/icons/grid-2x2';
import Pyramid from 'lucide-solid/icons/pyramid';
import Spline from 'lucide-solid/icons/spline';
import Workflow from 'lucide-solid/icons/workflow';
import type { Icon } from '../../commands/framework/command-definition';
import type { Editor } from '../../editor/editor';
import { SurfaceIcon } from '../chrome/toolbar';

export const KIND_ICONS: Record<ObjectKind, Icon> = {
  curve: Spline,
  nurbs: SurfaceIcon,
  bezierSet: Grid2x2,
  cage: Box,
  mesh: Pyramid,
};

/** The commands whose ids are not their step's name in one of `COMMAND_GROUPS`. */
const COMMANDS: Record<string, string> = {
  planar: 'surface.flatFace',
  trim: 'surface.trim',
  splitByCurves: 'surface.split',
  offsetSurface: 'surface.offset',
  matchEdges: 'surface.match',
  extendSurface: 'surface.extend',
  extendCurve: 'curve.extend',
  blendEdges: 'surface.blend',
  cageToNurbs: 'subd.toNurbs',
  offsetCurve: 'curve.offset',
  filletCurves: 'curve.fillet',
  filletArc: 'curve.fillet',
  blendCurves: 'curve.blend',
  projectCurves: 'curve.project',
  pullCurves: 'curve.pull',
  splitByPlane: 'solid.slice',
  trimBySurface: 'solid.trim',
  intersectionCurves: 'solid.intersection-curves',
};
const COMMAND_GROUPS = ['solid', 'surface', 'curve', 'transform'];

/** That of the command which runs the step. */
export function stepIcon({ commands }: Editor, step: string): Icon {
  const ids = Object.hasOwn(COMMANDS, step) ? [COMMANDS[step]] : COMMAND_GROUPS.map((group) => `${group}.${step}`);
  const all = commands.all();
  return ids.map((id) => all.find((command) => command.id === id)?.icon).find(Boolean) ?? Workflow;
}
