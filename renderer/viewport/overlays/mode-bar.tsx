import { For, Show, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import { CommandButton } from '../../panels/fields/buttons';
import { NumberInput } from '../../panels/fields/fields';
import { ShadingMenu } from './shading-menu';

const GROUPS = {
  'What to select': ['select.points', 'select.edges', 'select.faces', 'select.objects'],
  Display: ['view.shaded', 'view.edges', 'view.rendered', 'view.wireframe', 'view.xray', 'view.triangles'],
  'Modeling aids': ['transform.softSelection', 'transform.symmetry', 'analyze.clipping', 'view.frame'],
};

export function ModeBar(): JSX.Element {
  const { workspace } = useEditor();
  return (
    <div class="mode-bar">
      <For each={Object.entries(GROUPS)}>
        {([name, ids]) => (
          <div role="group" aria-label={name}>
            <For each={ids}>{(id) => <CommandButton id={id} look="icon" />}</For>
            <Show when={name === 'Display'}>
              <ShadingMenu />
            </Show>
          </div>
        )}
      </For>
      <Show when={workspace.softRadius() > 0}>
        <div class="soft-radius" title="Soft selection radius">
          <NumberInput
            label="Soft selection radius"
            unit="length"
            min={0}
            value={workspace.softRadius()}
            onChange={workspace.softRadius.set}
          />
        </div>
      </Show>
    </div>
  );
}
