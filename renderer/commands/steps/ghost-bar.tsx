import { chainOf, modifiedInput, standInsOf, stepTitle } from '@batten/core/document/construction/chains';
import { isResult } from '@batten/core/document/construction/graph';
import { createMemo, Show, type JSX } from 'solid-js';
import { useEditor } from '../../editor/editor-context';
import { focusViewport } from '../../editor/input/focus';
import { plural } from '../../editor/selection/describe';
import './steps.css';

function namesOf(objects: { name: string }[]): string {
  const names = objects
    .map(({ name }) => name)
    .sort()
    .map((name) => `“${name}”`);
  return names.length > 2 ? `${names[0]} and ${names.length - 1} more` : names.join(' and ');
}

/** Says what the ghost in the viewport is, and leads back to the model. */
export function GhostBar(): JSX.Element {
  const { ghosts, store, selection, tools } = useEditor();
  const text = createMemo(() => {
    const { objects } = store.committed();
    const inputs = [...ghosts()].flatMap((id) => (objects[id]?.consumed ? objects[id] : []));
    const [input] = inputs;
    if (inputs.length !== 1) return inputs.length > 1 && `Editing ${plural(inputs.length, 'input')}`;
    if (isResult(input) && modifiedInput(objects, input)) return `“${input.name}” after ${stepTitle(input)}`;
    const results = standInsOf(objects, [input.id]).map((id) => objects[id]);
    if (results.length === 0) return `Editing “${input.name}”`;
    const isSource = results.every((result) => chainOf(objects, result)[0] === input);
    return isSource
      ? `Editing the source of ${namesOf(results)}`
      : `Editing “${input.name}”, an input of ${namesOf(results)}`;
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
