import { boxDiagonal } from '@batten/core/math/box';
import Axis3d from 'lucide-solid/icons/axis-3d';
import Crosshair from 'lucide-solid/icons/crosshair';
import Globe from 'lucide-solid/icons/globe';
import MoveUp from 'lucide-solid/icons/move-up';
import { createEffect, on } from 'solid-js';
import type { PreferenceValues } from '../../editor/preferences';
import { releaseCarriedMeshes } from '../../editor/transform/selection-transform';
import { defineCommand, type Command } from '../framework/command';
import type { Icon } from '../framework/command-definition';
import { drawnIcon } from '../framework/drawn-icon';
import { defineFeature } from '../framework/feature';
import { pickOptionalPoint } from '../framework/steps/pick-point';
import { deformCommands } from './deform-tools';
import { showInfluence } from './influence-marks';
import { move, rotate, scale, standUp } from './transform-tools';

function gizmoAxes(axes: PreferenceValues['gizmoAxes'], title: string, description: string, icon: Icon): Command {
  return defineCommand({
    id: `transform.${axes}Axes`,
    title,
    description,
    icon,
    keywords: 'gizmo gumball orientation',
    menu: 'Transform',
    section: 'Gizmo',
    checked: ({ preferences }) => preferences.get('gizmoAxes') === axes,
    action: ({ preferences }) => preferences.set('gizmoAxes', axes),
  });
}

const movePivot = defineCommand({
  id: 'transform.pivot',
  title: 'Move Pivot',
  description: 'Sets the point that the gizmo turns and scales about, until the selection changes.',
  menu: 'Transform',
  section: 'Gizmo',
  icon: Crosshair,
  shortcut: 'V',
  unavailable: ({ selection }) => (selection.isEmpty() ? 'Select something first.' : undefined),
  async run(tool) {
    tool.editor.workspace.pivot.set(await pickOptionalPoint(tool, { prompt: 'New pivot · Enter for the centre' }));
  },
});

const softSelection = defineCommand({
  id: 'transform.softSelection',
  title: 'Soft Selection',
  description: 'Lets points near the selected ones follow a move, less and less out to a radius.',
  keywords: 'proportional editing falloff',
  menu: 'Transform',
  section: 'Point Editing',
  icon: drawnIcon('M2 19c6 0 6-13 10-13s4 13 10 13', 'M12 6v.01'),
  shortcut: 'O',
  checked: ({ workspace }) => workspace.softRadius() > 0,
  action({ workspace, selection, displays, views }) {
    const size = boxDiagonal(displays.boxOf(selection.focus())) || views.active().camera().height;
    workspace.softRadius.set(workspace.softRadius() > 0 ? 0 : Number((size / 4).toPrecision(2)));
  },
});

const symmetries = ([0, 1, 2] as const).map((axis) =>
  defineCommand({
    id: ['transform.symmetry', 'transform.symmetryY', 'transform.symmetryZ'][axis],
    title: `Symmetry in ${'XYZ'[axis]}`,
    description: `Mirrors every pick and move of points, edges and faces in the plane ${'xyz'[axis]} = 0.`,
    keywords: 'live mirror',
    menu: 'Transform',
    section: 'Point Editing',
    icon: drawnIcon('M12 3v2M12 9v2M12 14v2M12 19v2', 'M8 7 3 12l5 5ZM16 7l5 5-5 5Z'),
    shortcut: axis === 0 ? 'Alt+X' : undefined,
    checked: ({ workspace }) => workspace.symmetry() === axis,
    action: ({ workspace }) => workspace.symmetry.set(workspace.symmetry() === axis ? undefined : axis),
  }),
);

export default defineFeature({
  order: 10,
  commands: [
    move,
    rotate,
    scale,
    standUp,
    ...deformCommands,
    gizmoAxes(
      'world',
      'World Axes',
      'Aligns the gizmo with the world, or with the construction plane if one is set.',
      Globe,
    ),
    gizmoAxes('local', 'Local Axes', 'Aligns the gizmo with the object.', Axis3d),
    gizmoAxes(
      'normal',
      'Normal Axes',
      'Points the gizmo’s Z axis along the normal of the selected points, edges or faces.',
      MoveUp,
    ),
    movePivot,
    softSelection,
    ...symmetries,
  ],
  install(editor) {
    releaseCarriedMeshes(editor);
    showInfluence(editor);
    createEffect(on(editor.selection.state, () => editor.workspace.pivot.set(undefined)));
  },
});
