import { ModelError } from '@batten/core/errors/model-error';
import { transformPoint } from '@batten/core/math/affine';
import { boxDiagonal } from '@batten/core/math/box';
import type { Plane } from '@batten/core/math/plane';
import type { Pointer } from '../../commands/framework/step';
import type { Tool } from '../../commands/framework/tool';
import type { Editor } from '../../editor/editor';
import { selectionBox } from '../../editor/transform/selection-box';
import { transformSelection } from '../../editor/transform/selection-transform';
import { screenDistance } from '../camera/projection';
import { snapMarks } from '../snapping/snap';
import { driverFor, type Handle, type Motion } from './handles';

export const DRAG_PIXELS = 4;

export function refuseToScaleAPoint(editor: Editor): void {
  const { workspace } = editor;
  if (boxDiagonal(selectionBox(editor)) === 0 && !workspace.pivot() && workspace.softRadius() === 0) {
    throw new ModelError('The selection has no size to scale. Select more points, or move the pivot away.');
  }
}

/**
 * A drag of the gizmo is a tool like any other, so Escape and typed values work mid-drag. A click
 * without a drag leaves it waiting for a typed value.
 */
export function dragHandle(editor: Editor, handle: Handle, frame: Plane, start: Pointer): void {
  async function run(tool: Tool): Promise<void> {
    if (handle.type === 'scale' || handle.type === 'grow') refuseToScaleAPoint(editor);
    const transform = transformSelection(tool);
    const driver = driverFor(handle, { editor, frame, start, moving: transform.ids });
    let motion: Motion | undefined;
    let held = true;

    const final = await tool.step<Motion | undefined>((done) => ({
      prompt: driver.prompt,
      onMove(pointer) {
        if (!held || (!motion && screenDistance(pointer, start) < DRAG_PIXELS)) return;
        const { map, text, snap } = (motion = driver.follow(pointer));
        const position = transformPoint(map, frame.origin);
        tool.guides.set(snap ? snapMarks(snap, text) : [{ type: 'label', position, text }]);
        tool.refresh(() => transform.preview(map));
      },
      onRelease() {
        held = false;
        if (motion && editor.tools.typed() === '') done(motion);
      },
      onPress: () => done(undefined),
      onEnter: () => done(motion),
      onText: (text) => done(driver.read(text)),
    }));
    if (final) await transform.commit(final.map, driver.name);
  }

  editor.tools.pointer = start;
  const title = { rotate: 'Rotate', scale: 'Scale', grow: 'Scale' }[handle.type as string] ?? 'Move';
  void editor.tools.start({ id: 'gizmo', title, run });
}
