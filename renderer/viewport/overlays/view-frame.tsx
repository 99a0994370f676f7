import Maximize2 from 'lucide-solid/icons/maximize-2';
import LayoutGrid from 'lucide-solid/icons/layout-grid';
import { createMemo, Index, Show, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import { focusViewport } from '../../editor/input/focus';
import { IconButton } from '../../panels/fields/buttons';
import type { Rect } from '../camera/projection';
import type { View } from '../camera/views';
import { ClippingHandle } from '../clipping/clipping-handle';
import { Gizmo } from '../gizmo/gizmo';
import { gridScale } from './grid-scale';
import { OrientationCube } from './orientation-cube';

export function rectStyle({ left, top, width, height }: Rect): JSX.CSSProperties {
  return { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` };
}

/** What lies over one view. `data-camera` lets a test or a script find where a point of the model is on screen. */
export function ViewFrame(props: { view: View }): JSX.Element {
  const { views, preferences, store } = useEditor();
  const toggleSplit = (): void => {
    views.activate(props.view);
    views.setSplit(!views.split());
    focusViewport();
  };
  return (
    <div
      class="view-frame"
      classList={{ split: views.split(), active: views.active() === props.view }}
      style={rectStyle(props.view.projection().rect)}
      role="group"
      aria-label={`${props.view.title()} view`}
      data-camera={JSON.stringify(props.view.camera())}
    >
      <ClippingHandle view={props.view} />
      <Gizmo view={props.view} />
      <Labels view={props.view} />
      <div class="view-title view-control" onDblClick={toggleSplit}>
        <IconButton
          label={views.split() ? 'Maximise this view' : 'Show four views'}
          icon={views.split() ? Maximize2 : LayoutGrid}
          onClick={toggleSplit}
        />
        {props.view.title()}
      </div>
      <Show when={preferences.get('showGrid')}>
        <span class="grid-scale">{gridScale(props.view.projection(), store.committed().units)}</span>
      </Show>
      <Show when={views.active() === props.view}>
        <OrientationCube view={props.view} />
      </Show>
    </div>
  );
}

function Labels(props: { view: View }): JSX.Element {
  const { marks } = useEditor();
  const placed = createMemo(() => {
    const projection = props.view.projection();
    return marks
      .layers()
      .flatMap((layer) => layer.marks().filter((mark) => mark.type === 'label'))
      .map(({ text, look, position }) => ({ text, look, ...projection.project(position) }))
      .filter(({ depth }) => depth > projection.nearest)
      .map(({ text, look = '', x, y }) => ({
        text,
        look,
        translate: `${Math.round(x - projection.rect.left)}px ${Math.round(y - projection.rect.top)}px`,
      }));
  });
  return (
    <Index each={placed()}>
      {(label) => (
        <span class={`view-label ${label().look}`} data-text={label().text} style={{ translate: label().translate }}>
          {label().text}
        </span>
      )}
    </Index>
  );
}
