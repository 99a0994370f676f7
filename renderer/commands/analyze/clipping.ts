import { boxCenter, isEmptyBox } from '@batten/core/math/box';
import type { Vec3 } from '@batten/core/math/vec3';
import type { Editor } from '../../editor/editor';
import { selectionBox } from '../../editor/transform/selection-box';
import { planeFacing } from '../../viewport/clipping/clipping-plane';

export const AXES: Record<'X' | 'Y' | 'Z', Vec3> = { X: [1, 0, 0], Y: [0, 1, 0], Z: [0, 0, 1] };

/** Puts the clipping plane across the direction, through the middle of the selection or else of the model. */
export function clipAcross(editor: Editor, direction: Vec3): void {
  const box = [selectionBox(editor), editor.displays.boxes.union()].find((each) => !isEmptyBox(each));
  const toViewer = editor.views.active().projection().frame.normal;
  editor.workspace.clipping.set(planeFacing(box ? boxCenter(box) : [0, 0, 0], direction, toViewer));
}

/** The world axis that points most nearly at the viewer. */
export function axisFacing({ views }: Editor): Vec3 {
  const facing = views.active().projection().frame.normal.map(Math.abs);
  return Object.values(AXES)[facing.indexOf(Math.max(...facing))];
}
