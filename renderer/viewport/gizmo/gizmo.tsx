import { boxDiagonal } from '@batten/core/math/box';
import { createMemo, Index, Show, type JSX } from 'solid-js';
import type { Editor } from '../../editor/editor';
import { useEditor } from '../../editor/editor-context';
import { flatFacesPlane, solidFaces } from '../../editor/selection/solid-faces';
import { selectionBox } from '../../editor/transform/selection-box';
import { selectionFrame } from '../../editor/transform/selection-frame';
import type { View } from '../camera/views';
import { gizmoShapes, viewBoxOf } from './gizmo-shapes';
import type { Handle } from './handles';

/** Drawn as SVG, so that it is crisp at any pixel density and hovering over it redraws no 3D. */
export function Gizmo(props: { view: View }): JSX.Element {
  const editor = useEditor();
  const { workspace, tools } = editor;
  const frame = createMemo(() => (tools.active() ? undefined : selectionFrame(editor)));
  const offers = createMemo(() => handlesFor(editor));
  const shapes = createMemo(() => {
    const placed = frame();
    if (!placed) return [];
    const lonePoint = boxDiagonal(selectionBox(editor)) === 0 && !workspace.pivot() && workspace.softRadius() === 0;
    return gizmoShapes(placed, props.view.projection(), lonePoint).filter(({ handle }) => offers()(handle));
  });

  return (
    <svg class="gizmo" viewBox={viewBoxOf(props.view.projection().rect)} aria-hidden="true">
      <Index each={shapes()}>
        {(shape) => (
          <g
            class={`gizmo-${shape().handle.type}`}
            data-handle={shape().label}
            color={shape().color}
            data-grip={JSON.stringify(shape().handle)}
          >
            <title>{shape().label}</title>
            <path class="gizmo-target" d={(shape().line ?? '') + (shape().solid ?? '')} />
            <path class="gizmo-casing" d={(shape().line ?? '') + (shape().solid ?? '')} />
            <Show when={shape().line}>{(line) => <path class="gizmo-line" d={line()} />}</Show>
            <Show when={shape().solid}>{(solid) => <path class="gizmo-solid" d={solid()} />}</Show>
          </g>
        )}
      </Index>
    </svg>
  );
}

/** Faces of a solid get only the handles that can change it. */
function handlesFor(editor: Editor): (handle: Handle) => boolean {
  if (solidFaces(editor).length === 0) return () => true;
  if (!flatFacesPlane(editor)) return ({ type }) => type !== 'scale';
  return (handle) => (handle.type === 'move' && handle.axis === 2) || (handle.type === 'rotate' && handle.axis !== 2);
}

/** The handle that an event of the mouse is over. */
export function handleUnder({ target }: Event): Handle | undefined {
  const grip = (target as Element).closest<SVGElement>('[data-grip]')?.dataset.grip;
  return grip === undefined ? undefined : (JSON.parse(grip) as Handle);
}
