import { modifiedInput, standInsOf, stepTitle } from '@batten/core/document/construction/chains';
import { isResult } from '@batten/core/document/construction/graph';
import { createMemo, Show, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import { focusViewport } from '../../editor/input/focus';
import { plural } from '../../editor/selection/describe';
import './steps.css';

/** Says what the ghost in the viewport is, and leads back to the model. */
export function GhostBar(): JSX.Element {
  const { ghosts, store, selection, tools } = useEditor();
  const text = createMemo(() => {
    const { objects } = store.committed();
    const inputs = [...ghosts()].flatMap((id) => (objects[id]?.consumed ? objects[id] : []));
    const [input] = inputs;
    if (inputs.length !== 1) return inputs.length > 1 && `Editing ${plural(inputs.length, 'input')}`;
    const { name } = objects[standInsOf(objects, [input.id]).at(0) ?? input.id];
    if (isResult(input) && modifiedInput(objects, input)) return `“${input.name}” after ${stepTitle(input)}`;
    return input.name === name ? `Editing the source of “${name}”` : `Editing “${input.name}”, an input of “${name}”`;
  });
  return (
    <Show when={text()}>
      <div class="ghost-bar floating" role="group" aria-label="Input being edited">
        <span class="truncate">{text()}</span>
        <Show when={!tools.active()}>
          <button
            type="button"
            class="button"
            onClick={() => {
              selection.reset();
              focusViewport();
            }}
          >
            Back to Model <kbd>Esc</kbd>
          </button>
        </Show>
      </div>
    </Show>
  );
}
