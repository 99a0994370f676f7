import { dot } from '@batten/core/math/vec3';
import { For, Show, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import { CommandButton } from '../../panels/fields/buttons';
import { NumberField } from '../../panels/fields/fields';
import { movePlaneTo, planePosition } from '../../viewport/clipping/clipping-plane';
import { Card } from './card';
import { AXES, clipAcross } from './clipping';

export function ClippingCard(): JSX.Element {
  const editor = useEditor();
  const { clipping } = editor.workspace;
  return (
    <Show when={clipping()}>
      {(plane) => (
        <Card title="Clipping Plane" onClose={() => clipping.set(undefined)}>
          <div class="clipping-presets" role="group" aria-label="Direction">
            <For each={Object.entries(AXES)}>
              {([name, axis]) => (
                <button
                  type="button"
                  class="button"
                  aria-pressed={Math.abs(dot(plane().normal, axis)) > 1 - 1e-9}
                  onClick={() => clipAcross(editor, axis)}
                >
                  {name}
                </button>
              )}
            </For>
            <button
              type="button"
              class="button"
              onClick={() => clipAcross(editor, editor.views.active().projection().frame.normal)}
            >
              View
            </button>
            <CommandButton id="analyze.clipAtSurface" look="icon" />
            <CommandButton id="analyze.flipClipping" look="icon" />
          </div>
          <NumberField
            label="Position"
            unit="length"
            value={planePosition(plane())}
            onChange={(position) => clipping.set(movePlaneTo(plane(), position))}
          />
        </Card>
      )}
    </Show>
  );
}
