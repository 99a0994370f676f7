import { finishedObjects } from '@batten/core/document/construction/extract';
import { DEFAULT_LAYER } from '@batten/core/document/create';
import {
  addLayer,
  colorLayer,
  flagLayer,
  moveToLayer,
  removeLayer,
  setCurrentLayer,
} from '@batten/core/document/organise/layers';
import { rename } from '@batten/core/document/organise/names';
import type { Id, Layer, ModelDocument } from '@batten/core/document/types';
import Eye from 'lucide-solid/icons/eye';
import EyeOff from 'lucide-solid/icons/eye-off';
import Lock from 'lucide-solid/icons/lock';
import LockOpen from 'lucide-solid/icons/lock-open';
import Trash from 'lucide-solid/icons/trash';
import { createMemo, For, Show, type JSX } from 'solid-js';
import { useEditor } from '../../../editor/editor-context';
import { plural } from '../../../editor/selection/describe';
import { IconButton } from '../../../panels/fields/buttons';
import { TextInput } from '../../../panels/fields/text-input';
import { selectedResults } from '../edit-objects';
import { useEdit } from './use-edit';

/** New layers take these in turn. They read on both themes, and none is the blue of the selection. */
const NEW_COLORS = ['#e0604f', '#3fa866', '#c9961a', '#a873d9', '#1fa6a6', '#d9609f'];
/** What the picker starts from on a layer without a colour. */
const NO_COLOR = '#8a93a3';

function addColoredLayer(draft: ModelDocument): void {
  const used = Object.values(draft.layers).map(({ color }) => color);
  const id = addLayer(draft);
  colorLayer(
    draft,
    id,
    NEW_COLORS.find((color) => !used.includes(color)) ?? NEW_COLORS[used.length % NEW_COLORS.length],
  );
  setCurrentLayer(draft, id);
}

export function LayersPanel(): JSX.Element {
  const editor = useEditor();
  const { attempt } = useEdit();
  const layers = createMemo(() => editor.store.committed().layers);
  const counts = createMemo(() => {
    const byLayer = new Map<Id, number>();
    for (const { layer } of finishedObjects(editor.store.committed()))
      byLayer.set(layer, (byLayer.get(layer) ?? 0) + 1);
    return byLayer;
  });
  return (
    <div class="section">
      <ul class="organise-list" aria-label="Layers">
        <For each={Object.keys(layers())}>
          {(id) => (
            <Show when={layers()[id]}>
              {(layer) => <LayerRow id={id} layer={layer()} count={counts().get(id) ?? 0} />}
            </Show>
          )}
        </For>
      </ul>
      <div class="button-row">
        <button type="button" class="button" onClick={() => attempt('New Layer', addColoredLayer)}>
          New layer
        </button>
        <button
          type="button"
          class="button"
          title="Moves the selected objects to the current layer"
          disabled={editor.selection.owners().length === 0}
          onClick={() =>
            attempt('Move to Layer', (draft) => moveToLayer(draft, selectedResults(editor), draft.currentLayer))
          }
        >
          Move selection here
        </button>
        <button
          type="button"
          class="button"
          title="Takes the colour off the current layer"
          disabled={!layers()[editor.store.committed().currentLayer].color}
          onClick={() => attempt('Layer Colour', (draft) => colorLayer(draft, draft.currentLayer, undefined))}
        >
          Remove colour
        </button>
      </div>
    </div>
  );
}

function LayerRow(props: { id: Id; layer: Layer; count: number }): JSX.Element {
  const { store, tools } = useEditor();
  const { commit, attempt } = useEdit();

  function toggle(flag: 'hidden' | 'locked', name: string): void {
    const [id, on] = [props.id, !props.layer[flag]];
    attempt(name, (draft) => flagLayer(draft, id, flag, on));
  }

  return (
    <li classList={{ muted: props.layer.hidden }}>
      <input
        type="radio"
        name="current-layer"
        aria-label={`Draw on ${props.layer.name}`}
        title="New objects go to this layer"
        checked={store.committed().currentLayer === props.id}
        onChange={() => attempt('Current Layer', (draft) => setCurrentLayer(draft, props.id))}
      />
      <input
        type="color"
        class="layer-color"
        classList={{ unset: !props.layer.color }}
        aria-label={`Colour of ${props.layer.name}`}
        title="Layer colour"
        value={props.layer.color ?? NO_COLOR}
        onInput={({ currentTarget: { value } }) => {
          tools.cancel();
          store.preview((draft) => colorLayer(draft, props.id, value));
        }}
        onChange={({ currentTarget: { value } }) =>
          attempt('Layer Colour', (draft) => colorLayer(draft, props.id, value))
        }
        onBlur={() => tools.active() ?? store.cancelPreview()}
      />
      <TextInput
        label="Layer name"
        value={props.layer.name}
        onChange={(name) => commit('Rename', (draft) => rename(draft, 'layers', props.id, name))}
      />
      <span class="count muted" title={plural(props.count, 'object')}>
        {props.count}
      </span>
      <IconButton
        label={`Lock ${props.layer.name}`}
        icon={props.layer.locked ? Lock : LockOpen}
        pressed={Boolean(props.layer.locked)}
        onClick={() => toggle('locked', props.layer.locked ? 'Unlock Layer' : 'Lock Layer')}
      />
      <IconButton
        label={`Hide ${props.layer.name}`}
        icon={props.layer.hidden ? EyeOff : Eye}
        pressed={Boolean(props.layer.hidden)}
        onClick={() => toggle('hidden', props.layer.hidden ? 'Show Layer' : 'Hide Layer')}
      />
      <IconButton
        label={`Delete ${props.layer.name} and keep its objects`}
        icon={Trash}
        disabled={props.id === DEFAULT_LAYER}
        onClick={() => attempt('Delete Layer', (draft) => removeLayer(draft, props.id))}
      />
    </li>
  );
}
